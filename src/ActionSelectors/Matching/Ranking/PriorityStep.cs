namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// Keeps the highest <c>[SelectorPriority]</c>. If those need the body, it is read, and ranking starts again with all candidates.
/// </summary>
internal sealed class PriorityStep : RankingStep
{
    public static PriorityStep Instance { get; } = new();

    public override void RemoveLosers(CandidateList candidates, List<RankedCandidate> contenders)
    {
        var highest = int.MinValue;
        foreach (var contender in contenders)
        {
            highest = Math.Max(highest, contender.Info.Priority);
        }

        for (var i = contenders.Count - 1; i >= 0; i--)
        {
            if (contenders[i].Info.Priority < highest)
            {
                contenders.RemoveAt(i);
            }
        }
    }
}
