using System.Reflection;
using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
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
internal static class RefusalEndpoints
{
    // AuthorizationMiddleware can only demand all of the actions' policies or none, so the refusal checks each one itself.
    private static readonly AllowAnonymousAttribute Anonymous = new();
    private static readonly DisableRequestTimeoutAttribute NoTimeout = new();

    public static Endpoint For(Refusal refusal)
    {
        var actions = refusal.Actions.ConvertAll(action => action.Endpoint);
        var name = $"{refusal.Status} {refusal.Title}";
        return StandIns.For(actions[0], name, MetadataOf(actions, refusal.AbandonsBody), WriteAsync);
    }

    public static bool IsRefusal(Endpoint endpoint) => endpoint.RequestDelegate == WriteAsync;

    private static Task WriteAsync(HttpContext context) => context.Features.GetRequiredFeature<Refusal>().WriteAsync(context);

    private static object?[] MetadataOf(List<Endpoint> actions, bool abandonsBody)
    {
        var shared = actions[0].Metadata.Where(item => IsInherited(item) && AllHave(actions, item));
        return
        [
            .. shared,
            actions.Select(RateLimitOf).FirstOrDefault(limit => limit is not null),

            // A script that may call the actions can then read the refusal.
            CorsPolicies.SharedBy(actions),
            Anonymous,

            // Reading the body has used up the time. RequestTimeoutsMiddleware could cut off the answer that says so.
            abandonsBody ? NoTimeout : null,
        ];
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
