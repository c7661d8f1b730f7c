using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Thins out leaders of equal rank, step by step.</summary>
internal static class TieBreaks
{
    public static Outcome Apply(CandidateList lineup)
    {
        var leaders = lineup.Leaders;
        var scores = leaders.Count <= 64 ? stackalloc long?[leaders.Count] : new long?[leaders.Count];
        for (var step = TieBreak.Accept; step <= TieBreak.TypedParameters && leaders.Count > 1; step++)
        {
            if (step == TieBreak.ModelProperties && !lineup.Request.KnowsSubmitted && DependsOnForm(leaders))
            {
                return Outcome.RankNeedsBody;
            }

            for (var i = 0; i < leaders.Count; i++)
            {
                scores[i] = leaders[i].Info.Conditions!.Score(step, lineup.Focus(leaders[i].Entry));
            }

            // A value that fits no overload is a bad request, however many typed parameters one of them has.
            if (KeepBest(leaders, scores) < 0 && step == TieBreak.Conversion)
            {
                return Outcome.Tie;
            }
        }

        // Handlers that differ only in an inferred content type share a tier, and now the framework's order counts again.
        for (var i = 0; i < leaders.Count; i++)
        {
            scores[i] = -lineup[leaders[i]].Score;
        }

        KeepBest(leaders, scores);
        return leaders.Count == 1 ? Outcome.Match : Outcome.Tie;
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
