using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>
/// Selects the action when a query string value is one of the listed values, or is present if none is listed.
/// </summary>
/// <param name="name">The query string key. Case is ignored.</param>
/// <param name="values">The accepted values. Of a repeated key, the first value counts.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class QueryValueAttribute(string name, params string[] values) : ValueSelectorAttribute
{
    /// <summary>The query string key.</summary>
    public string Name { get; } = name;

    /// <summary>The accepted values. Empty means any.</summary>
    public IReadOnlyList<string> Values { get; } = values ?? [];

    /// <summary>Whether values must match in case too. The default is <see langword="false"/>.</summary>
    public bool CaseSensitive { get; set; }

    private protected override (Sources, string?, IReadOnlyList<string>, bool) Subject =>
        (Sources.Query, Name, Values, CaseSensitive);
}
