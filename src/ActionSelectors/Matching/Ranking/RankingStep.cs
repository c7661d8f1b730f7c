namespace ActionSelectors.Matching.Ranking;

/// <summary>One step of <see cref="RankingOrder"/>. It is given two or more contenders, and leaves at least one.</summary>
internal abstract class RankingStep
{
    /// <summary>Whether the step cannot be taken until the body is read.</summary>
    public virtual bool NeedsBody(CandidateList candidates, List<RankedCandidate> contenders) => false;

    public abstract void RemoveLosers(CandidateList candidates, List<RankedCandidate> contenders);
}
