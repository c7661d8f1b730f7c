using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>Selects the action when the name is in the route, the query string, the form or the cookies.</summary>
/// <param name="name">The name. Case is ignored.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class RequireRequestValueAttribute(string name) : SelectorAttribute
{
    /// <summary>The name that must be present.</summary>
    public string Name { get; } = name;

    internal override void Declare(ConditionSetBuilder conditions) =>
        conditions.Add(new PresenceCondition(
            conditions.FieldOf(Name, Sources.Route | Sources.Query | Sources.Form | Sources.Cookies)));
}
