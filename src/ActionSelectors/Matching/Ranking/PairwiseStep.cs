namespace ActionSelectors.Matching.Ranking;

/// <summary>A step that can only compare two contenders, and has no score for one alone.</summary>
internal abstract class PairwiseStep : RankingStep
{
    private const int MaxOnStack = 64;

    /// <summary>Unless this holds for some contender, none can beat another, and the pairs are not looked at.</summary>
    protected virtual Predicate<RankedCandidate> Concerns => static _ => true;

    public sealed override void RemoveLosers(CandidateList candidates, List<RankedCandidate> contenders)
    {
        if (!contenders.Exists(Concerns))
        {
            return;
        }

        var isBeaten = contenders.Count <= MaxOnStack ? stackalloc bool[contenders.Count] : new bool[contenders.Count];
        for (var i = 0; i < contenders.Count; i++)
        {
            for (var other = 0; other < contenders.Count && !isBeaten[i]; other++)
            {
                isBeaten[i] = other != i && Beats(candidates, contenders[other], contenders[i]);
            }
        }

        // Three can beat each other in a circle, and then the step decides nothing.
        if (!isBeaten.Contains(false))
        {
            return;
        }

        for (var i = contenders.Count - 1; i >= 0; i--)
        {
            if (isBeaten[i])
            {
                contenders.RemoveAt(i);
            }
        }
    }

    protected abstract bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second);
}
