using System.Reflection;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.OutputCaching;

namespace ActionSelectors.Caching;

/// <summary>
/// Adds the chosen action to the output cache's key, which otherwise holds little more than the URL. It does not turn
/// caching on.
/// </summary>
/// <param name="action">Names the action the same way on every server, since they may share a store.</param>
/// <param name="inner">The endpoint's own policy. The middleware reads only one from the metadata.</param>
internal sealed class CacheKeyPolicy(string action, IOutputCachePolicy? inner = null) : IOutputCachePolicy
{
    public static string KeyOf(Type controller, MethodInfo method) => $"{controller.FullName} {method}";

    public static Endpoint AddTo(Endpoint endpoint, ConditionSet conditions)
    {
        var name = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action
            ? KeyOf(action.ControllerTypeInfo, action.MethodInfo)
            : $"{endpoint.DisplayName} {conditions.Describe(showValues: true)}";
        var metadata = new EndpointMetadataCollection(
            [.. endpoint.Metadata, new CacheKeyPolicy(name, endpoint.Metadata.GetMetadata<IOutputCachePolicy>())]);
        return endpoint is RouteEndpoint route
            ? new RouteEndpoint(route.RequestDelegate!, route.RoutePattern, route.Order, metadata, route.DisplayName)
            : new Endpoint(endpoint.RequestDelegate, metadata, endpoint.DisplayName);
    }

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        context.CacheVaryByRules.VaryByValues[nameof(ActionSelectors)] = action;
        return inner?.CacheRequestAsync(context, cancellation) ?? default;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) =>
        inner?.ServeFromCacheAsync(context, cancellation) ?? default;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation) =>
        inner?.ServeResponseAsync(context, cancellation) ?? default;
}
