using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>The app's endpoint selector policies, in the order in which <c>DfaMatcher</c> calls them.</summary>
internal sealed class MatcherPolicies(IServiceProvider services)
{
    // Policies cannot be injected into a policy, so they are resolved on first use.
    private readonly Lazy<IEndpointSelectorPolicy[]> _all = new(() =>
        [.. services.GetServices<MatcherPolicy>().OrderBy(policy => policy.Order).OfType<IEndpointSelectorPolicy>()]);

    public SelectorMatcherPolicy[] Own => field ??= [.. _all.Value.OfType<SelectorMatcherPolicy>()];

    /// <summary>Those that are not this package's.</summary>
    public IEnumerable<IEndpointSelectorPolicy> Others => _all.Value.Where(IsOther);

    /// <summary>Whether the policy is part of routing or MVC.</summary>
    public static bool IsBuiltIn(IEndpointSelectorPolicy policy) =>
        IsIn(policy, "Microsoft.AspNetCore.Routing") || IsIn(policy, "Microsoft.AspNetCore.Mvc");

    /// <summary>Whether the policy is the one by which MVC evaluates <c>IActionConstraint</c>. Its type is internal.</summary>
    public static bool EvaluatesConstraints(IEndpointSelectorPolicy policy) =>
        policy.GetType().Name == "ActionConstraintMatcherPolicy";

    public IEndpointSelectorPolicy[] After(SelectorMatcherPolicy own, IReadOnlyList<Endpoint> endpoints)
    {
        var later = _all.Value.SkipWhile(policy => policy != own).Where(IsOther);
        return [.. later.Where(policy => policy.AppliesToEndpoints(endpoints))];
    }

    /// <summary>Whether another policy sees the endpoints before selection does.</summary>
    public bool AnyBeforeSelection(IReadOnlyList<Endpoint> endpoints) =>
        JustBefore(Own[0]).Any(policy => policy.AppliesToEndpoints(endpoints));

    /// <summary>Whether a policy between the given one and our previous one may swap in endpoints that have selectors.</summary>
    public bool MaySwapBefore(SelectorMatcherPolicy own, IReadOnlyList<Endpoint> endpoints) =>
        JustBefore(own).Any(policy => !IsKnown(policy) && policy.AppliesToEndpoints(endpoints));

    private static bool IsOther(IEndpointSelectorPolicy policy) => policy is not (SelectorMatcherPolicy or RouteNodePolicy);

    // These swap endpoints only where there is a dynamic one, if at all.
    private static bool IsKnown(IEndpointSelectorPolicy policy) =>
        IsBuiltIn(policy) || IsIn(policy, "Microsoft.AspNetCore.OData") || IsIn(policy, "Asp.Versioning");

    private static bool IsIn(IEndpointSelectorPolicy policy, string space) =>
        policy.GetType().Namespace?.StartsWith(space, StringComparison.Ordinal) == true;

    private IEnumerable<IEndpointSelectorPolicy> JustBefore(SelectorMatcherPolicy own) => _all.Value
        .TakeWhile(policy => policy != own)
        .Reverse()
        .TakeWhile(policy => policy is not SelectorMatcherPolicy)
        .Where(IsOther);
}
