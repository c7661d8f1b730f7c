namespace ActionSelectors.Matching.Ranking;

/// <summary>Handlers that differ only in an inferred content type share a tier. Here the framework's order counts.</summary>
internal sealed class FrameworkScoreStep : RankingStep
{
    public static FrameworkScoreStep Instance { get; } = new();

    public override void RemoveLosers(CandidateList candidates, List<RankedCandidate> contenders)
    {
        // They are in the order of their routes.
        var score = candidates.RouteOf(contenders[0].Candidate).Score;
        while (candidates.RouteOf(contenders[^1].Candidate).Score != score)
        {
            contenders.RemoveAt(contenders.Count - 1);
        }
    }
}
