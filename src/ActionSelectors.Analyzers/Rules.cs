namespace ActionSelectors.Analyzers;

/// <summary>The diagnostics. Each message states the fault, then the cure.</summary>
internal static class Rules
{
    /// <summary>The property of a diagnostic that says that its code fix applies.</summary>
    public const string Fixable = nameof(Fixable);

    /// <summary>The property that lists, one to a line, the names that a fix can write. The user chooses among several.</summary>
    public const string Choices = nameof(Choices);

    /// <summary>The property that says that the action names no HTTP method.</summary>
    public const string LacksVerb = nameof(LacksVerb);

    private const string Usage = nameof(Usage);

    public static readonly DiagnosticDescriptor Misdeclared =
        new("ASEL001", "A selector is misdeclared", "{0} {1}. {2}.", Usage, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor Unseparated = new(
        "ASEL002",
        "Nothing separates these actions",
        "{0} and {1} take the same requests, so neither runs. Give each an HTTP method or a selector, such as [HttpPost] or "
        + "[ParametersMatch], or mark a helper [NonAction].",
        Usage,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor NeverWins =
        new("ASEL003", "An action can never win", "{0} {1}: {2}. {3}.", Usage, DiagnosticSeverity.Warning, true);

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

    public static readonly DiagnosticDescriptor OwnUrl = new(
        "ASEL007",
        "A button's action has a URL of its own",
        "{0} has a URL of its own, so clicks in a form that posts to another action never reach it. "
        + "Add [ActionName] with the name of the form's action, or with its own name if formaction leads to it.",
        Usage,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor RenamedAction = new(
        "ASEL008",
        "A link names a renamed action",
        "No action is named '{0}', since [ActionName] has renamed that method. Write \"{1}\"{2}.",
        Usage,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor MissingTagHelper = new(
        "ASEL009",
        "asp-button has no tag helper",
        "asp-button has no effect in {0}, so no name is sent. {1}.",
        Usage,
        DiagnosticSeverity.Warning,
        true);

    public static ImmutableDictionary<string, string?> FixableWith(IEnumerable<string> choices) =>
        FixableIf(true).Add(Choices, string.Join("\n", choices));

    public static string[] ChoicesOf(Diagnostic diagnostic) => diagnostic.Properties.TryGetValue(Choices, out var lines)
        ? lines!.Split(['\n'], StringSplitOptions.RemoveEmptyEntries)
        : [];

    public static ImmutableDictionary<string, string?> FixableIf(bool applies) =>
        applies ? ImmutableDictionary<string, string?>.Empty.Add(Fixable, "") : ImmutableDictionary<string, string?>.Empty;
}
