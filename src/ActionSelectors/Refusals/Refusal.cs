using ActionSelectors.Common;
using ActionSelectors.Cors;
using ActionSelectors.Ranking;
using ActionSelectors.Reading;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.RateLimiting;

namespace ActionSelectors.Refusals;

/// <summary>An answer that stands in for actions, none of which runs. It is metadata of its own endpoint.</summary>
/// <param name="Status">The status code.</param>
/// <param name="Title">The title of the problem details.</param>
/// <param name="Detail">Words the detail, from the actions that the caller may know of.</param>
internal sealed record Refusal(int Status, string Title, Func<List<Finding>, string> Detail)
{
    /// <summary>Whether the request's body was left broken or unread.</summary>
    public bool AbandonsBody { get; init; }

    /// <summary>The app's own response, in place of problem details.</summary>
    public RequestDelegate? Writer { get; init; }

    public Endpoint StandingInFor(List<(Finding Finding, Endpoint Endpoint)> actions)
    {
        var endpoints = actions.ConvertAll(action => action.Endpoint);
        var shared = endpoints[0].Metadata.Where(item => IsPassive(item) && endpoints.TrueForAll(e => e.Metadata.Contains(item)));

        // Authorization is checked for each action when this runs, since the middleware can only demand all or nothing.
        // The actions' CORS policy comes along, so that a script that may call them can read the refusal.
        object?[] own =
        [
            endpoints[0].Metadata.GetMetadata<IRouteDiagnosticsMetadata>(),
            endpoints.Where(endpoint => endpoint.Metadata.GetMetadata<DisableRateLimitingAttribute>() is null)
                .Select(endpoint => endpoint.Metadata.GetMetadata<EnableRateLimitingAttribute>())
                .FirstOrDefault(l => l is not null),
            CorsPolicies.SharedBy(endpoints),
            new AllowAnonymousAttribute(),

            // The read has had its time. A second clock could cut off the answer that says so.
            AbandonsBody ? new DisableRequestTimeoutAttribute() : null,
            this,
        ];
        var metadata = new EndpointMetadataCollection(shared.Concat(own.OfType<object>()));
        return endpoints[0] is RouteEndpoint route
            ? new RouteEndpoint(context => AnswerAsync(context, actions), route.RoutePattern, route.Order, metadata, ToString())
            : new Endpoint(context => AnswerAsync(context, actions), metadata, ToString());
    }

    public override string ToString() => $"{Status} {Title}";

    // What middleware such as the app's own checks may look for, less what would name an action or touch the body.
    private static bool IsPassive(object metadata) => metadata is not (
        Microsoft.AspNetCore.Mvc.Abstractions.ActionDescriptor or System.Reflection.MethodInfo or IEndpointNameMetadata
        or Microsoft.AspNetCore.Antiforgery.IAntiforgeryMetadata or IRequestSizeLimitMetadata or ICorsMetadata
        or Microsoft.AspNetCore.OutputCaching.IOutputCachePolicy or Microsoft.AspNetCore.OutputCaching.OutputCacheAttribute);

    private async Task AnswerAsync(HttpContext context, List<(Finding Finding, Endpoint Endpoint)> actions)
    {
        if (AbandonsBody)
        {
            // A status page must not stumble over it again.
            if (BodyKinds.HasForm(context.Request))
            {
                context.Features.Set<IFormFeature>(new FormFeature(FormCollection.Empty));
            }

            // The server may give up on the rest of the body and close, so the client must not reuse the connection.
            if (HttpProtocol.IsHttp11(context.Request.Protocol))
            {
                context.Response.Headers.Connection = "close";
            }
        }

        if (await Access.FilterAsync(context, actions) is not { } known)
        {
            return;
        }

        context.Response.StatusCode = Status;
        if (Writer is not null)
        {
            await Writer(context);
        }
        else if (context.Feature<IStatusCodePagesFeature>() is not { Enabled: true } || context.IsReExecuted()
            || !Callers.IsBrowser(context.Request))
        {
            await ProblemWriter.WriteAsync(context, Status, Title, Detail(known) is { Length: > 0 } detail ? detail : null);
        }
    }
}
