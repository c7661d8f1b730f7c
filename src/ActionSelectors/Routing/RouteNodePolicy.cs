using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// Notes a request's <see cref="RouteNode"/> as a feature, where no <see cref="FoldedOverloads"/> tells it. The framework
/// does not say which policies it will call, and dynamic routing replaces the endpoints from which that follows.
/// </summary>
internal sealed class RouteNodePolicy(MatcherPolicies policies) : MatcherPolicy, IEndpointSelectorPolicy
{
    private readonly EndpointListCache<RouteNode> _nodes = new();

    // Before the policies that expand dynamic routes and load pages, at int.MinValue + 100.
    public override int Order => int.MinValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        !FoldedOverloads.AreAmong(endpoints) && MatcherPolicies.AnyApplies(policies.Own, endpoints);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var entry = _nodes;
        for (var i = 0; i < candidates.Count; i++)
        {
            if (candidates[i].Endpoint is { } endpoint)
            {
                entry = entry.Then(endpoint);
            }
        }

        entry.Value ??= new RouteNode([.. CandidateSets.EndpointsOf(candidates)], policies);
        httpContext.Features[typeof(RouteNode)] = entry.Value;
        return Task.CompletedTask;
    }
}
