using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Thins out leaders of equal rank, step by step.</summary>
internal static class TieBreaks
{
    public static SelectionResult Apply(CandidateList candidates, List<Candidate> best)
    {
        var scores = best.Count <= 64 ? stackalloc long?[best.Count] : new long?[best.Count];
        for (var step = TieBreak.Accept; step <= TieBreak.TypedParameters && best.Count > 1; step++)
        {
            if (step == TieBreak.ModelProperties && candidates.Request.HasUnreadForm && DependsOnForm(best))
            {
                return SelectionResult.NeedsBody;
            }

            for (var i = 0; i < best.Count; i++)
            {
                scores[i] = best[i].Info.Conditions!.Score(step, candidates.ValuesFor(best[i].Route));
            }

            // A value that fits no overload is a bad request, however many typed parameters one of them has.
            if (KeepBest(best, scores) < 0 && step == TieBreak.Conversion)
            {
                return SelectionResult.Tie;
            }
        }

        KeepBestScore(candidates, best);
        return best.Count == 1 ? SelectionResult.Match : SelectionResult.Tie;
    }

    /// <summary>Handlers that differ only in an inferred content type share a tier. Last, the framework's order counts again.</summary>
    public static void KeepBestScore(CandidateList candidates, List<Candidate> best)
    {
        // They are in the order of their routes.
        var score = candidates.RouteOf(best[0]).Score;
        while (candidates.RouteOf(best[^1]).Score != score)
        {
            best.RemoveAt(best.Count - 1);
        }
    }

    private static bool DependsOnForm(List<Candidate> leaders) => leaders.Any(leader => leader.Info.Conditions!.Conditions
        .Any(condition => condition.TieBreaker is not null && condition.Fields.Any(f => f.Sources.Has(Sources.Form))));

    // One without a score is not compared, and stays.
    private static long? KeepBest(List<Candidate> leaders, Span<long?> scores)
    {
        long? best = null;
        foreach (var score in scores[..leaders.Count])
        {
            best = score > best || best is null ? score : best;
        }

        for (var i = leaders.Count - 1; i >= 0; i--)
        {
            if (scores[i] < best)
            {
                leaders.RemoveAt(i);
            }
        }

        return best;
    }
}
