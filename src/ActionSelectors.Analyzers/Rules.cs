namespace ActionSelectors.Analyzers;

/// <summary>The diagnostics. Each message states the fault, then the cure.</summary>
internal static class Rules
{
    /// <summary>The property of a diagnostic that says that its code fix applies.</summary>
    public const string Fixable = nameof(Fixable);

    private const string Usage = nameof(Usage);

    public static readonly DiagnosticDescriptor Misdeclared =
        new("ASEL001", "A selector is misdeclared", "{0} {1}. {2}.", Usage, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor Unseparated = new(
        "ASEL002",
        "Nothing separates these actions",
        "{0} and {1} take the same requests, so neither runs. Add [ParametersMatch] or another selector.",
        Usage,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor NeverWins =
        new("ASEL003", "An action can never win", "{0} can never win: {1} {2}. {3}.", Usage, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor NoEffect =
        new("ASEL004", "An attribute has no effect here", "{0} does not work {1}. {2}.", Usage, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor ValueAsName = new(
        "ASEL005",
        "A button's value is written as a name",
        "'{1}' is read as the name of another button, so every button named '{0}' selects this action. {2}.",
        Usage,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor NotAwaited = new(
        "ASEL006",
        "A route assertion is not awaited",
        "{0} is not awaited, so it cannot fail the test. Await it.",
        Usage,
        DiagnosticSeverity.Warning,
        true);

    public static ImmutableDictionary<string, string?> FixableIf(bool applies) =>
        applies ? ImmutableDictionary<string, string?>.Empty.Add(Fixable, "") : ImmutableDictionary<string, string?>.Empty;
}
