using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>Selects the action when a header has one of the listed values, or is present if none is listed.</summary>
/// <param name="name">The header's name. Case is ignored.</param>
/// <param name="values">The accepted values. The whole header may have one, or any element of it as a list.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class HeaderValueAttribute(string name, params string[] values) : ValueSelectorAttribute
{
    /// <summary>The header's name.</summary>
    public string Name { get; } = name;

    /// <summary>The accepted values. Empty means any.</summary>
    public IReadOnlyList<string> Values { get; } = values ?? [];

    /// <summary>Whether values must match in case too. The default is <see langword="false"/>.</summary>
    public bool CaseSensitive { get; set; }

    private protected override (Sources, string?, IReadOnlyList<string>, bool) Subject =>
        (Sources.Headers, Name, Values, CaseSensitive);
}
