using ActionSelectors.Common;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// The way in with <c>AddActionSelectors()</c>. It goes before the policies that could discard one of several equal
/// candidates, and calls those itself.
/// </summary>
internal class SelectorMatcherPolicy(SelectorRouter router, MatcherPolicies policies) : MatcherPolicy, IEndpointSelectorPolicy
{
    // Just after the policies that expand dynamic routes and load pages (int.MinValue + 100), and so before all that judge
    // actions: API versioning (-2000), method (-1000), host and content type (-100), encoding (10000), constraints (100000).
    public const int FirstOrder = int.MinValue + 101;

    public override int Order => FirstOrder;

    /// <summary>The other policies that come after this one.</summary>
    public IEndpointSelectorPolicy[] Later => field ??= policies.After(this);

    private IEndpointSelectorPolicy[] Swapping => field ??= policies.SwappingBefore(this);

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints)
    {
        if (MatcherPolicies.AnyApplies(Swapping, endpoints))
        {
            return true;
        }

        return Order == FirstOrder && (ContainsDynamicEndpoints(endpoints) || router.MayNeedSelection(endpoints));
    }

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var node = NodeOf(httpContext, candidates);
        return router.RouteAsync(httpContext, candidates, node, node.PoliciesAfter(this));
    }

    private RouteNode NodeOf(HttpContext context, CandidateSet candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (FoldedOverloads.Of(candidates[i].Endpoint) is { } folded)
            {
                return folded.Node;
            }
        }

        // There is none if an earlier policy has replaced every folded endpoint.
        return context.Feature<RouteNode>() ?? new RouteNode([.. CandidateSets.EndpointsOf(candidates)], policies);
    }

    /// <summary>Looks again, for selectors that a policy has swapped in, before API versioning (-2000) judges them.</summary>
    internal sealed class BeforeVersioning(SelectorRouter router, MatcherPolicies policies)
        : SelectorMatcherPolicy(router, policies)
    {
        public override int Order => -2001;
    }

    /// <summary>Looks once more, after all other policies.</summary>
    internal sealed class Last(SelectorRouter router, MatcherPolicies policies) : SelectorMatcherPolicy(router, policies)
    {
        public override int Order => int.MaxValue;
    }
}
