namespace ActionSelectors.Matching.Ranking;

/// <summary>What came of ranking a request's candidates.</summary>
/// <param name="Outcome">How it ended.</param>
/// <param name="Best">Those that share the best rank. If that depends on the body, the one that may have it.</param>
/// <param name="Holding">All in their tier whose selectors hold or may hold, so that no selector is tested twice.</param>
internal readonly record struct RankResult(RankOutcome Outcome, Candidate[] Best, IReadOnlyList<RankedCandidate> Holding)
{
    public static RankResult NoMatch => new(RankOutcome.NoMatch, [], []);

    /// <summary>Whether the body, read or not, can no longer change it.</summary>
    public bool IsDecided => Outcome != RankOutcome.NeedsBody;

    /// <summary>Whether one of the best is to run.</summary>
    public bool HasWinner => Outcome is RankOutcome.Match or RankOutcome.FallbackAction;
}
