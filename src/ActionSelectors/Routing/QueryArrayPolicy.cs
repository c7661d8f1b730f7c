using System.CodeDom.Compiler;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Http.Metadata;

namespace ActionSelectors.Routing;

/// <summary>
/// The request delegate generator says that a GET handler with an array takes JSON, though it binds the query string. Beside
/// any sibling, routing would then discard the handler for having no body. This takes the claim back.
/// </summary>
internal sealed class QueryArrayPolicy(CandidateSelector chooser) : SingleEdgePolicy
{
    // After the method (-1000), and before the content type (-100).
    public override int Order => -500;

    public override bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(IsMisdescribed) && endpoints.Any(endpoint => chooser.Plans[endpoint].HasSelectors);

    protected override IEnumerable<Endpoint> Replace(IReadOnlyList<Endpoint> endpoints) => endpoints.Select(
        endpoint => endpoint is RouteEndpoint route && IsMisdescribed(route)
            ? new RouteEndpoint(
                route.RequestDelegate!, route.RoutePattern, route.Order, new([.. route.Metadata, new AcceptsMetadata([])]),
                route.DisplayName)
            : endpoint);

    private static bool IsMisdescribed(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<GeneratedCodeAttribute>() is not null && HandlerParameters.InfersNoBody(endpoint)
        && endpoint.Metadata.GetMetadata<IAcceptsMetadata>()?.RequestType is { IsArray: true } type
        && !endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
            .Any(p => p.ParameterInfo.ParameterType == type && ParameterMarkers.Of<IFromBodyMetadata>(p.ParameterInfo).Any());
}
