using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Thins out candidates of equal rank, by the steps of "Who wins" in the manual.</summary>
internal static class TieBreaker
{
    // More than this many are compared on the heap.
    private const int MaxOnStack = 64;

    /// <summary>Whether the first candidate beats the second in one step.</summary>
    private delegate bool Beats(CandidateList candidates, Candidate first, Candidate second);

    /// <summary>For candidates that are equal in the first three steps, and take one required name as different types.</summary>
    public static SelectionResult ApplyWithTypes(CandidateList candidates, List<Candidate> best)
    {
        if (DependsOnUnreadForm(candidates, best))
        {
            return SelectionResult.NeedsBody;
        }

        RemoveBeaten(candidates, best, TypedOverloads.OnlyFirstConvertsRequired);
        KeepHighest(candidates, best, TieBreak.MoreSupplied);
        RemoveBeaten(candidates, best, TypedOverloads.HasNarrowerRequired);
        KeepHighest(candidates, best, TieBreak.FewerUnsupplied);
        return Apply(candidates, best);
    }

    /// <summary>For candidates that are equal in their required and optional values.</summary>
    public static SelectionResult Apply(CandidateList candidates, List<Candidate> best)
    {
        KeepHighest(candidates, best, TieBreak.Accept);
        KeepHighest(candidates, best, TieBreak.CloserValue);
        KeepHighest(candidates, best, TieBreak.EarlierElement);
        if (best.Count > 1 && DependsOnUnreadForm(candidates, best))
        {
            return SelectionResult.NeedsBody;
        }

        KeepHighest(candidates, best, TieBreak.ModelProperties);
        RemoveBeaten(candidates, best, TypedOverloads.OnlyFirstConvertsAll);
        RemoveBeaten(candidates, best, TypedOverloads.HasMoreTyped);
        RemoveBeaten(candidates, best, TypedOverloads.HasNarrower);
        KeepBestScore(candidates, best);
        RemoveBeaten(candidates, best, WinsWildcard);
        RemoveBeaten(candidates, best, IsStricter);
        return best.Count == 1 ? SelectionResult.Match : SelectionResult.Tie;
    }

    /// <summary>Handlers that differ only in an inferred content type share a tier. Here the framework's order counts.</summary>
    public static void KeepBestScore(CandidateList candidates, List<Candidate> best)
    {
        // They are in the order of their routes.
        var score = candidates.RouteOf(best[0]).Score;
        while (candidates.RouteOf(best[^1]).Score != score)
        {
            best.RemoveAt(best.Count - 1);
        }
    }

    private static bool DependsOnUnreadForm(CandidateList candidates, List<Candidate> best) =>
        candidates.Request.HasUnreadForm && best.Exists(each => each.Info.Conditions!.Conditions.Any(PartsTiesByForm));

    private static bool PartsTiesByForm(Condition condition) =>
        condition.TieBreaker is not null && condition.Fields.Any(field => field.Sources.Has(Sources.Form));

    private static bool WinsWildcard(CandidateList candidates, Candidate first, Candidate second)
    {
        var ours = first.Info.Conditions!.Accept?.BestMatch(candidates.ValuesFor(first.Route));
        var theirs = second.Info.Conditions!.Accept?.BestMatch(candidates.ValuesFor(second.Route));
        return ours is not null && theirs is not null && ours.Value.WinsWildcardOver(theirs.Value);
    }

    private static bool IsStricter(CandidateList candidates, Candidate first, Candidate second) =>
        first.Info.Conditions!.AreStricterThan(second.Info.Conditions!);

    // One without a score is not compared, and stays.
    private static void KeepHighest(CandidateList candidates, List<Candidate> best, TieBreak step)
    {
        if (best.Count == 1)
        {
            return;
        }

        var scores = best.Count <= MaxOnStack ? stackalloc long?[best.Count] : new long?[best.Count];
        var highest = long.MinValue;
        for (var i = 0; i < best.Count; i++)
        {
            scores[i] = best[i].Info.Conditions!.Score(step, candidates.ValuesFor(best[i].Route));
            highest = Math.Max(highest, scores[i] ?? highest);
        }

        for (var i = best.Count - 1; i >= 0; i--)
        {
            if (scores[i] < highest)
            {
                best.RemoveAt(i);
            }
        }
    }

    private static void RemoveBeaten(CandidateList candidates, List<Candidate> best, Beats beats)
    {
        var isBeaten = best.Count <= MaxOnStack ? stackalloc bool[best.Count] : new bool[best.Count];
        for (var i = 0; i < best.Count; i++)
        {
            for (var other = 0; other < best.Count && !isBeaten[i]; other++)
            {
                isBeaten[i] = other != i && beats(candidates, best[other], best[i]);
            }
        }

        // Three can beat each other in a circle, and then the step decides nothing.
        if (!isBeaten.Contains(false))
        {
            return;
        }

        for (var i = best.Count - 1; i >= 0; i--)
        {
            if (isBeaten[i])
            {
                best.RemoveAt(i);
            }
        }
    }
}
