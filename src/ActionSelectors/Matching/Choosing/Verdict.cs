namespace ActionSelectors.Matching;

/// <summary>The result of ranking a request's candidates.</summary>
/// <param name="Outcome">What happened.</param>
/// <param name="Tier">The tier in which ranking stopped.</param>
/// <param name="Index">The winner's entry in the candidate set.</param>
/// <param name="Winner">The winner of a match.</param>
internal readonly record struct Verdict(Outcome Outcome, Tier Tier, int Index = -1, Candidate? Winner = null);

internal enum Outcome
{
    /// <summary>No selector took part, so the choice is the framework's.</summary>
    NotOurs,
    Match,

    /// <summary>Selectors ruled out all they could, and the framework must choose among the tier's plain actions.</summary>
    SeveralPlain,
    NoMatch,
    Tie,
    NeedsForm,
}
