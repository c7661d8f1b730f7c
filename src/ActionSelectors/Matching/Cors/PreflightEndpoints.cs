using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Cors.Infrastructure;

namespace ActionSelectors.Matching.Cors;

/// <summary>The endpoints that answer preflights.</summary>
internal static class PreflightEndpoints
{
    private const string Name = "CORS preflight";

    private static readonly AllowAnonymousAttribute Anonymous = new();
    private static readonly DisableCorsAttribute NoHeaders = new();

    public static bool IsPreflight(Endpoint endpoint) => endpoint.DisplayName == Name;

    /// <summary>For actions that have the same policy, or none. It has the route of the first.</summary>
    public static Endpoint For(List<Endpoint> actions, ICorsMetadata? policy)
    {
        var allowsAnonymous = actions.TrueForAll(action => action.Metadata.GetMetadata<IAllowAnonymous>() is not null);
        return StandIns.For(actions[0], Name, [policy, allowsAnonymous ? Anonymous : null], http => AnswerAsync(http, policy));
    }

    /// <summary>
    /// For a policy that was made for this request. <c>CorsMiddleware</c> sends the 204, and this adds the headers.
    /// </summary>
    public static Endpoint For(List<Endpoint> actions, HttpContext context, CorsPolicy policy)
    {
        context.Response.OnStarting(() =>
        {
            if (context.Response.StatusCode == StatusCodes.Status204NoContent)
            {
                AddHeaders(context, policy);
            }

            return Task.CompletedTask;
        });
        return For(actions, NoHeaders);
    }

    // CorsMiddleware answers before this is reached, except under UseMvc or when it finds no policy.
    private static async Task AnswerAsync(HttpContext context, ICorsMetadata? metadata)
    {
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        if (metadata is not null && await CorsPolicies.ResolveAsync(context, metadata) is { } policy)
        {
            AddHeaders(context, policy);
        }
    }

    private static void AddHeaders(HttpContext context, CorsPolicy policy)
    {
        var cors = context.RequestServices.GetService<ICorsService>();
        cors?.ApplyResult(cors.EvaluatePolicy(context, policy), context.Response);
    }
}
