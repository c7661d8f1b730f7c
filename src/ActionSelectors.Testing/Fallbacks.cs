using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Testing;

/// <summary>Tells what one of the <c>MapFallback</c> methods leads to.</summary>
internal static class Fallbacks
{
    public static bool Include(Endpoint routed, HttpContext context) => routed is RouteEndpoint route
        ? route.Order == int.MaxValue
        : context.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Any(fallback => fallback.Order == int.MaxValue && LedTo(fallback, context.Request));

    // A fallback to a controller or page swaps in an ordinary action. What is left of it is its route values.
    private static bool LedTo(RouteEndpoint fallback, HttpRequest request) =>
        fallback.Metadata.GetMetadata<IDynamicEndpointMetadata>() is { } target
        && target.GetType().GetProperty("Values")?.GetValue(target) is RouteValueDictionary named
        && UrlIndex.RouteValuesOf(fallback, request.Path) is { } captured
        && named.Concat(captured).All(pair => Equals(request.RouteValues[pair.Key], pair.Value));
}
