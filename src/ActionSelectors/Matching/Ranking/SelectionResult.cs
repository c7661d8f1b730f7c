namespace ActionSelectors.Matching.Ranking;

/// <summary>What is to become of a request.</summary>
/// <param name="Outcome">How the contest ended.</param>
/// <param name="Leader">The winner, or the first of <see cref="CandidateList.Leaders"/>.</param>
/// <param name="Answer">What runs in place of any action.</param>
internal readonly record struct SelectionResult(Outcome Outcome, Candidate Leader = default, Endpoint? Answer = null);

internal enum Outcome
{
    NoMatch,
    Match,

    /// <summary>No selector holds, and the framework chooses among the tier's plain actions.</summary>
    Plain,
    Tie,

    /// <summary>The leader holds, but its rank or a rival's depends on the body.</summary>
    RankNeedsBody,

    /// <summary>Whether the leader holds depends on the body.</summary>
    LeaderNeedsBody,
    Refused,
}
