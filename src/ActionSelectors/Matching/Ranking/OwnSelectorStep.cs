using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// A selector beats an action that is matched by its parameters, where <see cref="SelectorPreference"/> says so.
/// </summary>
internal sealed class OwnSelectorStep : PairwiseStep
{
    protected override Predicate<RankedCandidate> Concerns => static each => SelectorPreference.CanBeOutranked(each.Info);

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
        first.Rank.Holds == Truth.Yes && SelectorPreference.Outranks(first.Info, second.Info);

    private static Truth IsOutranked(RankedCandidate contender, List<RankedCandidate> contenders)
    {
        var isOutranked = Truth.No;
        for (var i = 0; i < contenders.Count && SelectorPreference.CanBeOutranked(contender.Info); i++)
        {
            if (SelectorPreference.Outranks(contenders[i].Info, contender.Info))
            {
                isOutranked = isOutranked.Or(contenders[i].Rank.Holds);
            }
        }

        return isOutranked;
    }
}
