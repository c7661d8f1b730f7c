using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>
/// Selects the action when all, any or none of the names are present. It looks in the query string and the form unless
/// told otherwise, and each name may come from a different source.
/// </summary>
/// <param name="names">The names. Case is ignored.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class RequireParameterAttribute(params string[] names) : SelectorAttribute
{
    /// <summary>The names to look for.</summary>
    public IReadOnlyList<string> Names { get; } = names ?? [];

    /// <summary>How many of the names must be present. The default is <see cref="MatchMode.All"/>.</summary>
    public MatchMode Mode { get; set; }

    /// <summary>Whether to look in the query string. The default is <see langword="true"/>.</summary>
    public bool IncludeGET { get; set; } = true;

    /// <summary>Whether to look in the form. The default is <see langword="true"/>.</summary>
    public bool IncludePOST { get; set; } = true;

    /// <summary>Whether to look in the cookies. The default is <see langword="false"/>.</summary>
    public bool IncludeCookies { get; set; }

    /// <summary>Whether to look in the route values. The default is <see langword="false"/>.</summary>
    public bool IncludeRoute { get; set; }

    /// <summary>Whether to look in the headers. The default is <see langword="false"/>.</summary>
    public bool IncludeHeaders { get; set; }

    /// <summary>Whether a name with a blank value counts as present. The default is <see langword="true"/>.</summary>
    public bool AllowEmpty { get; set; } = true;

    internal override void Declare(ConditionSetBuilder conditions)
    {
        var sources = IncludedSources();
        if (sources == Sources.None)
        {
            throw conditions.Misdeclared(
                "has no source",
                "Set one of IncludeGET, IncludePOST, IncludeCookies, IncludeRoute and IncludeHeaders to true.");
        }

        var fields = conditions.CheckNames(Names)
            .Select(name => conditions.FieldOf(name, sources) with { AllowEmpty = AllowEmpty })
            .ToArray();
        conditions.Add(Mode switch
        {
            MatchMode.All => fields.Select(field => new PresenceCondition(field)),
            MatchMode.Any => [new PresenceCondition(fields)],
            MatchMode.None => fields.Select(field => (Condition)new NotCondition(new PresenceCondition(field))),
            _ => throw conditions.Misdeclared("has an unknown Mode", "Use MatchMode.All, Any or None."),
        });
    }

    private Sources IncludedSources()
    {
        var sources = Sources.None;
        sources |= IncludeGET ? Sources.Query : 0;
        sources |= IncludePOST ? Sources.Form : 0;
        sources |= IncludeCookies ? Sources.Cookies : 0;
        sources |= IncludeRoute ? Sources.Route : 0;
        sources |= IncludeHeaders ? Sources.Headers : 0;
        return sources;
    }
}
