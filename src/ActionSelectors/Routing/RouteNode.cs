using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>What is known of the endpoints that <c>DfaMatcher</c> offers together, before any policy has changed them.</summary>
internal sealed class RouteNode
{
    private readonly SelectorMatcherPolicy[] _own;
    private readonly IEndpointSelectorPolicy[][] _later;
    private readonly int _fallbackCount;

    /// <param name="endpoints">The endpoints as the app mapped them.</param>
    /// <param name="policies">The app's policies.</param>
    /// <param name="offered">One endpoint for each candidate, where overloads are folded and so are fewer.</param>
    public RouteNode(IReadOnlyList<Endpoint> endpoints, MatcherPolicies policies, IEnumerable<Endpoint>? offered = null)
    {
        _own = policies.Own;
        _later = Array.ConvertAll(_own, own => Array.FindAll(own.Later, policy => policy.AppliesToEndpoints(endpoints)));
        _fallbackCount = (offered ?? endpoints).Count(endpoint => endpoint is RouteEndpoint { Order: Precedence.FallbackOrder });
    }

    /// <summary>The policies that the framework would call for these endpoints after the given one.</summary>
    public IEndpointSelectorPolicy[] PoliciesAfter(SelectorMatcherPolicy policy) => _later[Array.IndexOf(_own, policy)];

    /// <summary>
    /// Whether a candidate comes from one of the <c>MapFallback</c> methods. <c>MapFallbackToController</c> and
    /// <c>MapFallbackToPage</c> swap in endpoints that look like any other, so only the position tells: fallbacks come last.
    /// </summary>
    public bool IsFallbackRoute(CandidateSet set, int index)
    {
        var placeFromEnd = 1;
        for (var i = index + 1; i < set.Count && placeFromEnd <= _fallbackCount; i++)
        {
            // CandidateSet.ExpandEndpoint gives all endpoints of one route the same values.
            var isSameRoute = set[i].Values is not null && ReferenceEquals(set[i].Values, set[i - 1].Values);
            if (!isSameRoute)
            {
                placeFromEnd++;
            }
        }

        return placeFromEnd <= _fallbackCount;
    }
}
