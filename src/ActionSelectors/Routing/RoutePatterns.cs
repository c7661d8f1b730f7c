using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Routing;

/// <summary>Compares route patterns.</summary>
internal static class RoutePatterns
{
    /// <summary>Whether both match the same paths with the same values, apart from the names of their actions.</summary>
    public static bool GiveSameValues(RoutePattern left, RoutePattern right)
    {
        if (left.RawText is null || left.RawText != right.RawText || left.Defaults.Count != right.Defaults.Count)
        {
            return false;
        }

        return left.Defaults.Keys.All(name => HaveSameDefault(left, right, name))
            && HaveSameRequiredValues(left, right)
            && PoliciesOf(left).SequenceEqual(PoliciesOf(right));
    }

    private static bool HaveSameDefault(RoutePattern left, RoutePattern right, string name)
    {
        if (!right.Defaults.TryGetValue(name, out var theirs))
        {
            return false;
        }

        // An attribute route has its controller and action as defaults. The winner gets its own back.
        var ours = left.Defaults[name];
        var namesAction = Field.IsMvcRouteValue(name) && left.GetParameter(name) is null;
        var areBothSet = ours is string { Length: > 0 } && theirs is string { Length: > 0 };
        return Equals(ours, theirs) || (namesAction && areBothSet);
    }

    private static bool HaveSameRequiredValues(RoutePattern left, RoutePattern right) => left.Parameters.All(parameter =>
        Equals(left.RequiredValues.GetValueOrDefault(parameter.Name), right.RequiredValues.GetValueOrDefault(parameter.Name)));

    private static IEnumerable<(string, string?, IParameterPolicy?)> PoliciesOf(RoutePattern pattern) =>
        from parameter in pattern.ParameterPolicies
        from policy in parameter.Value
        select (parameter.Key, policy.Content, policy.ParameterPolicy);
}
