using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Changes the endpoints of a node in the route tree, without branching on the request.</summary>
internal abstract class SingleEdgePolicy : MatcherPolicy, INodeBuilderPolicy
{
    public abstract bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints);

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) =>
        [new PolicyNodeEdge(nameof(ActionSelectors), [.. Replace(endpoints)])];

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        new SingleDestination(edges[0].Destination);

    protected abstract IEnumerable<Endpoint> Replace(IReadOnlyList<Endpoint> endpoints);

    private sealed class SingleDestination(int destination) : PolicyJumpTable
    {
        public override int GetDestination(HttpContext httpContext) => destination;
    }
}
