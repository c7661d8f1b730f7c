using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// While the matcher is built, notes which endpoints share a URL with each that has a CORS policy. It changes nothing.
/// <c>EndpointDataSource</c> cannot tell that, since it mixes all branches of the pipeline and all API versions.
/// </summary>
internal sealed class CorsSiblingPolicy(EndpointCatalog catalog) : MatcherPolicy, INodeBuilderPolicy
{
    // Only that a list has been seen is kept. What was noted for it is in the catalog.
    private static readonly object Seen = new();

    private readonly EndpointListCache<object> _noted = new();

    // After API versioning (-2000). Before HttpMethodMatcherPolicy (-1000), which hides from a preflight those without a policy.
    public override int Order => -1001;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints)
    {
        if (!endpoints.Any(HasPolicy))
        {
            return false;
        }

        if (catalog.Endpoints.AnyHasSelectors(endpoints))
        {
            _noted.GetOrAdd(endpoints, NoteSiblings);
            return false;
        }

        // Where none has a selector, they are nothing to each other.
        foreach (var endpoint in endpoints.Where(HasPolicy))
        {
            catalog.Urls.NoteSiblings(endpoint, []);
        }

        return false;
    }

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) => throw new NotSupportedException();

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        throw new NotSupportedException();

    private static bool HasPolicy(Endpoint endpoint) => CorsPolicies.MetadataOf(endpoint) is not null;

    private object NoteSiblings(IReadOnlyList<Endpoint> endpoints)
    {
        var byUrl = endpoints.ToLookup(endpoint => endpoint, UrlShape.Comparer);
        foreach (var endpoint in endpoints.Where(HasPolicy))
        {
            catalog.Urls.NoteSiblings(endpoint, byUrl[endpoint].Select(catalog.Endpoints.InfoOf));
        }

        return Seen;
    }
}
