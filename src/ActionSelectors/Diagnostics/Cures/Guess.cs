namespace ActionSelectors.Diagnostics.Cures;

/// <summary>A field of a request that seems meant for an action, and why it did not select it.</summary>
/// <param name="Field">The field's name.</param>
/// <param name="Cure">The mistake and its cure. It quotes no value of the request.</param>
internal sealed record Guess(string Field, string Cure);
