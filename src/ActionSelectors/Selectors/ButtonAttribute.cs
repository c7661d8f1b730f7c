using System.Text.RegularExpressions;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;

namespace ActionSelectors;

/// <summary>
/// Selects the action when one of the named buttons was clicked. An image button's <c>name.x</c>
/// counts. It reads the form if the request has one, and otherwise the query string.
/// </summary>
/// <param name="names">The buttons' names; case is ignored. None means the method's name, less <c>Async</c>.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public partial class ButtonAttribute(params string[] names) : SelectorAttribute
{
    /// <summary>The buttons' names. Empty means the method's name.</summary>
    public IReadOnlyList<string> Names { get; } = names ?? [];

    /// <summary>
    /// Whether the names are prefixes, so that <c>"delete-"</c> matches <c>delete-12</c>.
    /// <see cref="FromButtonAttribute"/> binds the rest of the name.
    /// </summary>
    public bool IsPrefix { get; set; }

    /// <summary>
    /// The value that the button must have, for buttons that share a name. Case is ignored. The default is any value.
    /// </summary>
    public string? Value { get; set; }

    internal override void Declare(ConditionSetBuilder conditions)
    {
        var declared = conditions.CheckNames(Names.Count > 0 ? Names : [NameFromMethod(conditions)]);
        conditions.Add(new ButtonCondition(declared, IsPrefix, Value));
    }

    private static string NameFromMethod(ConditionSetBuilder conditions) =>
        SourceName().Match(conditions.Method?.Name ?? "") is { Success: true } match
            ? match.Groups["name"].Value
            : throw conditions.Misdeclared(
                "has no name, and a lambda has none to lend it", "Name the button, as in [Button(\"Save\")].");

    // The compiler calls a local function <Outer>g__Name|0_0. A lambda's name has no such part and does not match.
    [GeneratedRegex(@"^(<.*>g__)?(?<name>\w+?)(Async)?(\|.*)?$")]
    private static partial Regex SourceName();
}
