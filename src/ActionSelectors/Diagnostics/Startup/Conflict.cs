using ActionSelectors.Matching.Endpoints;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>How one action keeps another from its requests.</summary>
/// <param name="Kind">The kind, which picks the log line.</param>
/// <param name="Text">The conditions that they share, the cure, or what routing prefers.</param>
internal sealed record Conflict(ConflictKind Kind, string Text);

internal enum ConflictKind
{
    Identical,
    NearlyIdentical,
    NeverWins,
    Outranked,
}

/// <summary>An action, and another that keeps it from its requests.</summary>
internal sealed record ConflictingPair(EndpointInfo Action, EndpointInfo Other, Conflict Conflict);
