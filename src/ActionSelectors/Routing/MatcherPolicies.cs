using ActionSelectors.Common;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>The app's endpoint selector policies, in the order in which <c>DfaMatcher</c> calls them.</summary>
internal sealed class MatcherPolicies(IServiceProvider services)
{
    // Policies cannot be injected into a policy, so they are resolved on first use.
    private IEndpointSelectorPolicy[] All =>
        field ??= [.. services.GetServices<MatcherPolicy>().OrderBy(policy => policy.Order).OfType<IEndpointSelectorPolicy>()];

    public SelectorMatcherPolicy[] Own => field ??= [.. All.OfType<SelectorMatcherPolicy>()];

    /// <summary>Those that are not this package's.</summary>
    public IEndpointSelectorPolicy[] Others => field ??= [.. All.Where(IsOther)];

    /// <summary>Whether the policy is part of routing or MVC.</summary>
    public static bool IsBuiltIn(IEndpointSelectorPolicy policy) =>
        IsIn(policy, ForeignNames.RoutingNamespace) || IsIn(policy, ForeignNames.MvcNamespace);

    /// <summary>Whether the policy is the one by which MVC evaluates <c>IActionConstraint</c>.</summary>
    public static bool EvaluatesConstraints(IEndpointSelectorPolicy policy) =>
        policy.GetType().Name == ForeignNames.ConstraintPolicy;

    public static bool AnyApplies(IEndpointSelectorPolicy[] policies, IReadOnlyList<Endpoint> endpoints)
    {
        foreach (var policy in policies)
        {
            if (policy.AppliesToEndpoints(endpoints))
            {
                return true;
            }
        }

        return false;
    }

    public IEndpointSelectorPolicy[] After(SelectorMatcherPolicy own) =>
        [.. All.SkipWhile(policy => policy != own).Where(IsOther)];

    /// <summary>Those between the given policy and our previous one.</summary>
    public IEndpointSelectorPolicy[] JustBefore(SelectorMatcherPolicy own)
    {
        var earlier = All.TakeWhile(policy => policy != own).Reverse();
        return [.. earlier.TakeWhile(policy => policy is not SelectorMatcherPolicy).Where(IsOther)];
    }

    /// <summary>Those just before the given policy that may swap in endpoints that have selectors.</summary>
    public IEndpointSelectorPolicy[] SwappingBefore(SelectorMatcherPolicy own) => [.. JustBefore(own).Where(MaySwap)];

    private static bool IsOther(IEndpointSelectorPolicy policy) => policy.GetType().Assembly != typeof(MatcherPolicies).Assembly;

    // The known ones swap endpoints only where there is a dynamic one, if at all.
    private static bool MaySwap(IEndpointSelectorPolicy policy) =>
        !IsBuiltIn(policy) && !IsIn(policy, ForeignNames.ODataNamespace) && !IsIn(policy, ForeignNames.VersioningNamespace);

    private static bool IsIn(IEndpointSelectorPolicy policy, string space) =>
        policy.GetType().Namespace?.StartsWith(space, StringComparison.Ordinal) == true;
}
