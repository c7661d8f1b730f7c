namespace ActionSelectors.Matching.Ranking;

/// <summary>The action whose conditions imply the other's wins.</summary>
internal sealed class StricterStep : PairwiseStep
{
    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second) =>
        first.Conditions.AreStricterThan(second.Conditions);
}
