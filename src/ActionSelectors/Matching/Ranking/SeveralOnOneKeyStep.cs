namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// An action with several selectors on one key wins if its conditions imply the other's. The later steps add up how loosely
/// each selector fits, so there it would lose for asking more.
/// </summary>
internal sealed class SeveralOnOneKeyStep : PairwiseStep
{
    protected override Predicate<RankedCandidate> Concerns => static each => each.Conditions.HasSeveralOnOneKey;

    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second) =>
            first.Conditions.HasSeveralOnOneKey && first.Conditions.AreStricterThan(second.Conditions);
}
