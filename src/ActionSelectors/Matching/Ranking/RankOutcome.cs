namespace ActionSelectors.Matching.Ranking;

/// <summary>How ranking a request's candidates ended. Those concerned are in <see cref="RankResult.Best"/>.</summary>
internal enum RankOutcome
{
    NoMatch,

    /// <summary>One action's selectors hold, and rank highest.</summary>
    Match,

    /// <summary>No selector holds, and the framework chooses among the best endpoints that have none.</summary>
    FallbackAction,
    Tie,

    /// <summary>The choice depends on a body that has not been read, or cannot be.</summary>
    NeedsBody,
}
