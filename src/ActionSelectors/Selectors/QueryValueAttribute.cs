using ActionSelectors.Matching;

namespace ActionSelectors;

/// <summary>
/// Selects the action when a query string value is one of the listed values, or is present if none is listed.
/// </summary>
/// <param name="name">The query string key. Case is ignored.</param>
/// <param name="values">The accepted values. Of a repeated key, the first value counts.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class QueryValueAttribute(string name, params string[] values) : SelectorAttribute
{
    /// <summary>The query string key.</summary>
    public string Name { get; } = name;

    /// <summary>The accepted values. Empty means any.</summary>
    public IReadOnlyList<string> Values { get; } = values ?? [];

    /// <summary>Whether values must match in case too. The default is <see langword="false"/>.</summary>
    public bool CaseSensitive { get; set; }

    internal override void Declare(ConditionSetBuilder conditions) =>
        conditions.AddValue(Sources.Query, Name, Values, CaseSensitive);
}
