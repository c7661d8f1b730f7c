namespace ActionSelectors.Common;

/// <summary>Endpoints cannot be changed, so one that must differ is made anew.</summary>
internal static class EndpointCopies
{
    /// <summary>An endpoint with the same route and order, if the original has a route.</summary>
    public static Endpoint CopyWith(
        this Endpoint original, RequestDelegate? handler, EndpointMetadataCollection? metadata, string? name) =>
        original is RouteEndpoint route
            ? new RouteEndpoint(handler!, route.RoutePattern, route.Order, metadata, name)
            : new Endpoint(handler, metadata, name);
}
