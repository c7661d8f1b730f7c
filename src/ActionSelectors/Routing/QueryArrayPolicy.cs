using System.CodeDom.Compiler;
using ActionSelectors.Common;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// The request delegate generator says that a GET handler with an array takes JSON, though it binds the query string. Beside
/// any sibling, <c>AcceptsMatcherPolicy</c> would then discard the handler for having no body. This takes the claim back.
/// </summary>
internal sealed class QueryArrayPolicy(EndpointCatalog catalog) : MatcherPolicy, INodeBuilderPolicy
{
    // After HttpMethodMatcherPolicy (-1000), and before AcceptsMatcherPolicy (-100).
    public override int Order => -500;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        catalog.Endpoints.AnyHasSelectors(endpoints) && endpoints.Any(IsMisdescribed);

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) =>
        [new PolicyNodeEdge(nameof(ActionSelectors), [.. endpoints.Select(Correct)])];

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        new SingleDestination(edges[0].Destination);

    private static bool IsMisdescribed(Endpoint endpoint)
    {
        var isGenerated = endpoint.Metadata.GetMetadata<GeneratedCodeAttribute>() is not null;
        var bodyType = endpoint.Metadata.GetMetadata<IAcceptsMetadata>()?.RequestType;
        if (!isGenerated || bodyType is not { IsArray: true } || !HandlerParameters.InfersNoBody(endpoint))
        {
            return false;
        }

        return !endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
            .Select(parameter => parameter.ParameterInfo)
            .Any(parameter => parameter.ParameterType == bodyType && ParameterMarkers.Of<IFromBodyMetadata>(parameter).Any());
    }

    private Endpoint Correct(Endpoint endpoint)
    {
        if (endpoint is not RouteEndpoint route || !IsMisdescribed(route))
        {
            return endpoint;
        }

        var metadata = new EndpointMetadataCollection([.. route.Metadata, new AcceptsMetadata([])]);
        var corrected = route.CopyWith(route.RequestDelegate, metadata, route.DisplayName);
        catalog.Urls.NoteSiblings(corrected, catalog.Urls.SharingUrlWith(route));
        return corrected;
    }

    private sealed class SingleDestination(int destination) : PolicyJumpTable
    {
        public override int GetDestination(HttpContext httpContext) => destination;
    }
}
