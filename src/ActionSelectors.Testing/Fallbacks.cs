using ActionSelectors.Common;
using ActionSelectors.Matching.Endpoints;

namespace ActionSelectors.Testing;

/// <summary>Tells what one of the <c>MapFallback</c> methods leads to.</summary>
internal static class Fallbacks
{
    public static bool Include(Endpoint routed, HttpContext context)
    {
        if (routed is RouteEndpoint route)
        {
            return route.Order == Precedence.FallbackOrder;
        }

        var routes = context.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();
        return routes.Any(each => each.Order == Precedence.FallbackOrder && LedTo(each, context.Request));
    }

    // A fallback to a controller or page swaps in an ordinary action. What is left of it is its route values.
    private static bool LedTo(RouteEndpoint fallback, HttpRequest request)
    {
        var target = fallback.Metadata.GetMetadata<IDynamicEndpointMetadata>();
        var named = target?.GetType().GetProperty(ForeignNames.FallbackTargetProperty)?.GetValue(target) as RouteValueDictionary;
        if (named is null || UrlIndex.RouteValuesOf(fallback, request.Path) is not { } captured)
        {
            return false;
        }

        return named.Concat(captured).All(pair => Equals(request.RouteValues[pair.Key], pair.Value));
    }
}
