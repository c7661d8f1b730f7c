using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>Selects the action when every name is a route value that is neither null nor empty.</summary>
/// <param name="names">The route value names. Case is ignored.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class RequireRouteValuesAttribute(params string[] names) : SelectorAttribute
{
    /// <summary>The route value names.</summary>
    public IReadOnlyList<string> Names { get; } = names ?? [];

    internal override void Declare(ConditionSetBuilder conditions)
    {
        foreach (var name in conditions.CheckNames(Names))
        {
            conditions.Add(new PresenceCondition(new Field(name, Sources.Route)));
        }
    }
}
