using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>
/// Selects the action when a property of the JSON body has one of the listed values, or any value but <c>null</c> if none
/// is listed. The action can still bind the body, or read its bytes.
/// </summary>
/// <param name="path">
/// The way from the root: names joined by dots, indexes and quoted names, as in <c>entry[0].id</c> or <c>['@odata.type']</c>.
/// A name matches as written, or as the app's naming policy writes it. Case counts only if it does for the app's JSON binding.
/// </param>
/// <param name="values">The accepted values. Numbers and booleans are compared by their text.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class JsonValueAttribute(string path, params string[] values) : ValueSelectorAttribute
{
    /// <summary>The way from the root to the property.</summary>
    public string Path { get; } = path;

    /// <summary>The accepted values. Empty means any.</summary>
    public IReadOnlyList<string> Values { get; } = values ?? [];

    /// <summary>Whether values must match in case too. The default is <see langword="false"/>.</summary>
    public bool CaseSensitive { get; set; }

    private protected override (Sources, string?, IReadOnlyList<string>, bool) Subject =>
        (Sources.Json, Path, Values, CaseSensitive);

    private protected override Field FieldOf(ConditionSetBuilder conditions)
    {
        var steps = JsonPathSyntax.Parse(conditions.CheckName(Path))
            ?? throw conditions.Misdeclared($"has the path '{Path}'", JsonPathSyntax.Cure + ".");
        var field = conditions.FieldOf(JsonPathSyntax.Format(steps), Sources.Json);
        return field with { Path = steps, Doubt = JsonPathSyntax.DoubtOf(Path) };
    }
}
