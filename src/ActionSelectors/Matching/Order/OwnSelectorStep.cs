using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Order;

/// <summary>
/// A selector beats an action that has only a controller's or the app's <c>[ParametersMatch]</c>, as it beats a fallback
/// action. But if those parameters have every name that the selector reads, the later steps decide.
/// </summary>
internal sealed class OwnSelectorStep : PairwiseStep
{
    /// <summary>Whether the first beats the second whenever both match.</summary>
    public static bool Outranks(EndpointInfo first, EndpointInfo second)
    {
        if (!second.Declaration.HasDefault || first.Declaration.Alone is not { } selectors)
        {
            return false;
        }

        // The second may have its controller's selectors, which the first must then have too.
        var selectsMore = second.Declaration.Alone is not { } shared || selectors.AreStricterThan(shared);
        return selectsMore && !second.Conditions!.HasAllNamesOf(selectors);
    }

    public override bool NeedsBody(CandidateList candidates, List<RankedCandidate> contenders)
    {
        foreach (var contender in contenders)
        {
            if (IsOutranked(contender, contenders) == Truth.Unknown)
            {
                return true;
            }
        }

        return false;
    }

    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second) =>
        first.Rank.Holds == Truth.Yes && Outranks(first.Info, second.Info);

    private static Truth IsOutranked(RankedCandidate contender, List<RankedCandidate> contenders)
    {
        var isOutranked = Truth.No;
        for (var i = 0; i < contenders.Count && contender.Info.Declaration.HasDefault; i++)
        {
            if (Outranks(contenders[i].Info, contender.Info))
            {
                isOutranked = isOutranked.Or(contenders[i].Rank.Holds);
            }
        }

        return isOutranked;
    }
}
