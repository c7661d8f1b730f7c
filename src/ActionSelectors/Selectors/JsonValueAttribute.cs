using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>
/// Selects the action when a property of the JSON body has one of the listed values, or any value but <c>null</c> if none
/// is listed. The action can still bind the body, or read its bytes.
/// </summary>
/// <param name="path">Property names from the root, joined by dots. Case is ignored.</param>
/// <param name="values">The accepted values. Numbers and booleans are compared by their text.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class JsonValueAttribute(string path, params string[] values) : ValueSelectorAttribute
{
    /// <summary>The property names from the root, joined by dots.</summary>
    public string Path { get; } = path;

    /// <summary>The accepted values. Empty means any.</summary>
    public IReadOnlyList<string> Values { get; } = values ?? [];

    /// <summary>Whether values must match in case too. The default is <see langword="false"/>.</summary>
    public bool CaseSensitive { get; set; }

    private protected override (Sources, string?, IReadOnlyList<string>, bool) Subject =>
        (Sources.Json, Path, Values, CaseSensitive);

    internal override void Declare(ConditionSetBuilder conditions)
    {
        if (conditions.CheckName(Path).Split('.').Contains("") || Path.StartsWith("$.", StringComparison.Ordinal)
            || Path.Contains('['))
        {
            throw conditions.Misdeclared($"has the path '{Path}'", "Join property names by dots, as in \"data.kind\".");
        }

        base.Declare(conditions);
    }
}
