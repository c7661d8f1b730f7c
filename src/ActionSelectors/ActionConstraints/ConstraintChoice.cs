using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;

namespace ActionSelectors.ActionConstraints;

/// <summary>What the first selector that MVC asks leaves for the others, and for <see cref="GuardFilter"/>.</summary>
/// <param name="Candidates">The candidates that were ranked.</param>
/// <param name="Accepted">The action whose selectors answer yes.</param>
/// <param name="Answer">What its guard runs in its place.</param>
internal sealed record ConstraintChoice(
    IReadOnlyList<ActionSelectorCandidate> Candidates, ActionDescriptor? Accepted, Endpoint? Answer);
