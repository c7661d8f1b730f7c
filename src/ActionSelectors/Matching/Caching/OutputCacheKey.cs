using System.Reflection;
using ActionSelectors.Common;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching.Caching;

/// <summary>
/// Adds the chosen action to the output cache's key, which otherwise holds little more than the URL. It does not turn
/// caching on.
/// </summary>
/// <param name="action">Names the action the same way on every server, since they may share a store.</param>
/// <param name="inner">The endpoint's own policy. The middleware reads only one from the metadata.</param>
internal sealed class OutputCacheKey(string action, IOutputCachePolicy? inner = null) : IOutputCachePolicy
{
    public static string Of(Type? controller, MethodInfo? method) => $"{controller?.FullName} {method}";

    /// <summary>Whether the app has policies for all endpoints. If that cannot be told, it may have.</summary>
    public static bool HasBasePolicies(IServiceProvider services)
    {
        if (services.GetService<IServiceProviderIsService>()?.IsService(typeof(IOutputCacheStore)) != true)
        {
            return false;
        }

        // From .NET 11 on, the app's own provider can supply them.
        var provider = Type.GetType(ForeignNames.CachePolicyProvider) is { } type ? services.GetService(type) : null;
        if (provider is not null && provider.GetType().Assembly != typeof(OutputCacheOptions).Assembly)
        {
            return true;
        }

        var property = typeof(OutputCacheOptions)
            .GetProperty(ForeignNames.BasePoliciesProperty, BindingFlags.Instance | BindingFlags.NonPublic);
        return property is null
            || property.GetValue(services.GetRequiredService<IOptions<OutputCacheOptions>>().Value) is not null;
    }

    /// <returns>The key, or null if the action is never cached. Any policy makes the middleware work on each request.</returns>
    public static OutputCacheKey? For(EndpointInfo info, bool hasBasePolicies)
    {
        var endpoint = info.Source;
        var own = endpoint.Metadata.GetMetadata<IOutputCachePolicy>();
        var isCached = hasBasePolicies || own is not null || endpoint.Metadata.GetMetadata<OutputCacheAttribute>() is not null;
        if (info.Conditions is not { } conditions || !isCached)
        {
            return null;
        }

        var method = Of((info.Action as ControllerActionDescriptor)?.ControllerTypeInfo, ActionNames.MethodOf(endpoint));
        return new OutputCacheKey($"{method} {endpoint.DisplayName} {conditions.Describe(showValues: true)}", own);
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
