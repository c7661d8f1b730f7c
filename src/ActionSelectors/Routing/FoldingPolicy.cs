using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// While the matcher is built, replaces overloads that have the same route pattern by one endpoint. <c>DfaMatcher</c>
/// allocates route values for every candidate on every request, so without this the cost would grow with the overloads.
/// </summary>
/// <remarks>
/// Each folded node adds nodes to the route tree, which costs startup time. Even pairs are folded, since a request to an
/// unfolded pair takes 1 to 2 microseconds longer.
/// </remarks>
internal sealed class FoldingPolicy(EndpointCatalog catalog, MatcherPolicies policies, IServiceProvider services)
    : MatcherPolicy, INodeBuilderPolicy
{
    private readonly EndpointCache _endpoints = catalog.Endpoints;
    private readonly Lazy<IComparer<Endpoint>> _byMetadata = new(services.GetRequiredService<EndpointMetadataComparer>);

    // A route that starts with a parameter repeats the same endpoints at a great many nodes of the route tree.
    private readonly EndpointListCache<PolicyNodeEdge[]> _edges = new();

    // After all other node builders, which must see the real endpoints.
    public override int Order => int.MaxValue;

    private IEndpointSelectorPolicy[] BeforeSelection => field ??= policies.JustBefore(policies.Own[0]);

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        _endpoints.AnyHasSelectors(endpoints) && GetEdges(endpoints).Count > 0;

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) => _edges.GetOrAdd(endpoints, EdgesOf);

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        new MethodJumpTable(edges);

    /// <returns>None if there is nothing to fold.</returns>
    private PolicyNodeEdge[] EdgesOf(IReadOnlyList<Endpoint> endpoints)
    {
        var groups = GroupsOf(endpoints).FindAll(ShouldFold);
        if (groups.Count == 0)
        {
            return [];
        }
        var node = new RouteNode(endpoints, policies, offered: endpoints.Except(groups.SelectMany(group => group.Skip(1))));
        var folded = endpoints.ToList();
        foreach (var group in groups)
        {
            folded[folded.IndexOf(group[0])] = Fold(group, node);
            folded.RemoveAll(group.Contains);
        }

        // The framework decides from the folded endpoints which policies to call, and that must come to the same.
        var hidesMetadata = policies.Others.Any(other => other.AppliesToEndpoints(folded) != other.AppliesToEndpoints(endpoints));
        var unchanged = new PolicyNodeEdge(Array.Empty<string>(), [.. endpoints]);
        if (hidesMetadata)
        {
            return [unchanged];
        }

        // Beside a dynamic endpoint, HttpMethodMatcherPolicy has not split the node. Other methods keep the real endpoints.
        var selected = groups.SelectMany(group => group).Select(_endpoints.InfoOf).Where(info => info.Conditions is not null);
        if (ContainsDynamicEndpoints(endpoints) && selected.All(info => info.Methods.Length > 0))
        {
            var methods = selected.SelectMany(info => info.Methods).Distinct().ToArray();
            return [new PolicyNodeEdge(methods, folded), unchanged];
        }

        return [new PolicyNodeEdge(Array.Empty<string>(), folded)];
    }

    private static RouteEndpoint CreateEndpoint(RouteEndpoint first, FoldedOverloads overloads) => new(
        _ => throw new InvalidOperationException("A matcher policy ran a stand-in for actions that have selectors."),
        first.RoutePattern,
        first.Order,
        new([.. first.Metadata, overloads]),
        $"{overloads.Group.Members.Length} actions at {first.RoutePattern.RawText}");

    private RouteEndpoint Fold(List<Endpoint> group, RouteNode node)
    {
        var overloads = new OverloadGroup([.. group.Select(_endpoints.InfoOf)]);

        // It has the first one's metadata, by which the framework sorts it.
        return CreateEndpoint((RouteEndpoint)group[0], new FoldedOverloads(overloads, node));
    }

    private bool ShouldFold(List<Endpoint> group)
    {
        if (group[0] is not RouteEndpoint || ContainsDynamicEndpoints(group) || !_endpoints.AnyHasSelectors(group))
        {
            return false;
        }

        var hasOverloads = group.Count > 1;
        var hasSelectors = group.Exists(endpoint => _endpoints.InfoOf(endpoint).Declaration.InForce(hasOverloads) is not null);
        return hasSelectors && !MatcherPolicies.AnyApplies(BeforeSelection, group);
    }

    private List<List<Endpoint>> GroupsOf(IReadOnlyList<Endpoint> endpoints)
    {
        var groups = new List<List<Endpoint>>();
        foreach (var endpoint in endpoints)
        {
            if (groups.FindLast(group => CanShare(group[0], endpoint)) is { } same)
            {
                same.Add(endpoint);
            }
            else
            {
                groups.Add([endpoint]);
            }
        }

        return groups;
    }

    private bool CanShare(Endpoint first, Endpoint next)
    {
        if (first is not RouteEndpoint left || next is not RouteEndpoint right || ContainsDynamicEndpoints([left, right]))
        {
            return false;
        }

        var rankEqual = left.Order == right.Order && _byMetadata.Value.Compare(left, right) == 0;
        return rankEqual && RoutePatterns.GiveSameValues(left.RoutePattern, right.RoutePattern);
    }

    private sealed class MethodJumpTable : PolicyJumpTable
    {
        private readonly string[] _methods = [];
        private readonly int _listed;
        private readonly int _other;

        public MethodJumpTable(IReadOnlyList<PolicyJumpTableEdge> edges)
        {
            foreach (var edge in edges)
            {
                if (edge.State is string[] { Length: > 0 } methods)
                {
                    _methods = methods;
                    _listed = edge.Destination;
                }
                else
                {
                    _other = edge.Destination;
                }
            }
        }

        public override int GetDestination(HttpContext httpContext) =>
            _methods.Length > 0 && _methods.Contains(httpContext.Request.Method) ? _listed : _other;
    }
}
