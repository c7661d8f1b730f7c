using System.Reflection;
using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.RateLimiting;

namespace ActionSelectors.Matching.Refusals;

/// <summary>
/// Gives each refusal an endpoint, with the route and the metadata that middleware would have seen on the refused actions.
/// </summary>
/// <remarks>
/// <c>AuthorizationPolicyCache</c> keeps every endpoint that it has seen, so endpoints are reused and hold nothing of a request.
/// They are looked up by their metadata, since a client can combine the actions in any number of ways.
/// </remarks>
internal static class RefusalEndpoints
{
    // AuthorizationMiddleware can only demand all of the actions' policies or none, so the refusal checks each one itself.
    private static readonly AllowAnonymousAttribute Anonymous = new();
    private static readonly DisableRequestTimeoutAttribute NoTimeout = new();
    private static readonly ConditionalWeakTable<Endpoint, List<Endpoint>> ByFirstAction = [];

    public static Endpoint For(Refusal refusal)
    {
        var actions = refusal.Actions.ConvertAll(action => action.Endpoint);
        var name = $"{refusal.Status} {refusal.Title}";
        var metadata = MetadataOf(actions, refusal.AbandonsBody);
        var known = ByFirstAction.GetOrCreateValue(actions[0]);
        lock (known)
        {
            var endpoint = known.Find(each => each.DisplayName == name && HasMetadata(each, metadata));
            if (endpoint is null)
            {
                endpoint = Create(actions[0], metadata, name);
                known.Add(endpoint);
            }

            return endpoint;
        }
    }

    public static bool IsRefusal(Endpoint endpoint) => endpoint.RequestDelegate == WriteAsync;

    private static Task WriteAsync(HttpContext context) => context.Features.GetRequiredFeature<Refusal>().WriteAsync(context);

    private static bool HasMetadata(Endpoint endpoint, List<object> metadata) =>
        endpoint.Metadata.SequenceEqual(metadata, ReferenceEqualityComparer.Instance);

    private static Endpoint Create(Endpoint action, List<object> metadata, string name) => action is RouteEndpoint route
        ? new RouteEndpoint(WriteAsync, route.RoutePattern, route.Order, new(metadata), name)
        : new Endpoint(WriteAsync, new(metadata), name);

    private static List<object> MetadataOf(List<Endpoint> actions, bool abandonsBody)
    {
        var shared = actions[0].Metadata.Where(item => IsInherited(item) && AllHave(actions, item));
        object?[] own =
        [
            actions[0].Metadata.GetMetadata<IRouteDiagnosticsMetadata>(),
            actions.Select(RateLimitOf).FirstOrDefault(limit => limit is not null),

            // A script that may call the actions can then read the refusal.
            CorsPolicies.SharedBy(actions),
            Anonymous,

            // Reading the body has used up the time. RequestTimeoutsMiddleware could cut off the answer that says so.
            abandonsBody ? NoTimeout : null,
        ];
        return [.. shared, .. own.OfType<object>()];
    }

    private static bool AllHave(List<Endpoint> actions, object item) => actions.TrueForAll(each => each.Metadata.Contains(item));

    private static EnableRateLimitingAttribute? RateLimitOf(Endpoint action) =>
        action.Metadata.GetMetadata<DisableRateLimitingAttribute>() is null
            ? action.Metadata.GetMetadata<EnableRateLimitingAttribute>()
            : null;

    // The app's own middleware may look for any metadata. Left out is what identifies an action, touches the body or caches.
    private static bool IsInherited(object metadata) => metadata is not (
        ActionDescriptor or MethodInfo or IEndpointNameMetadata or ISelector
        or IAntiforgeryMetadata or IRequestSizeLimitMetadata or ICorsMetadata or IOutputCachePolicy or OutputCacheAttribute);
}
