namespace ActionSelectors.Matching.Ranking;

/// <summary>Chooses among the actions that one wildcard of the <c>Accept</c> header matches.</summary>
internal sealed class WildcardStep : PairwiseStep
{
    protected override Predicate<RankedCandidate> Concerns => static each => each.Conditions.Accept is not null;

    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second)
    {
        var ours = first.Conditions.Accept?.BestMatch(first.PointRequestHere(candidates));
        var theirs = second.Conditions.Accept?.BestMatch(second.PointRequestHere(candidates));
        return ours is not null && theirs is not null && ours.Value.WinsWildcardOver(theirs.Value);
    }
}
