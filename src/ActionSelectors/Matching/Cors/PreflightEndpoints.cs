using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Cors.Infrastructure;

namespace ActionSelectors.Matching.Cors;

/// <summary>
/// The endpoints that answer preflights. <c>AuthorizationPolicyCache</c> keeps every endpoint that it has seen, so there is
/// one for each of the app's policies, and none for a request.
/// </summary>
internal static class PreflightEndpoints
{
    private const string Name = "CORS preflight";

    private static readonly AllowAnonymousAttribute Anonymous = new();
    private static readonly DisableCorsAttribute NoHeaders = new();
    private static readonly Pair WithoutPolicy = Create(null);
    private static readonly ConditionalWeakTable<ICorsMetadata, Pair> ByPolicy = [];

    /// <summary>For actions that have the same policy, or none.</summary>
    public static Endpoint For(ICorsMetadata? policy, bool allowsAnonymous)
    {
        var pair = policy is null ? WithoutPolicy : ByPolicy.GetValue(policy, Create);
        return allowsAnonymous ? pair.Anonymous : pair.Default;
    }

    /// <summary>
    /// For a policy that was made for this request. <c>CorsMiddleware</c> sends the 204, and this adds the headers.
    /// </summary>
    public static Endpoint For(HttpContext context, CorsPolicy policy, bool allowsAnonymous)
    {
        context.Response.OnStarting(() =>
        {
            if (context.Response.StatusCode == StatusCodes.Status204NoContent)
            {
                AddHeaders(context, policy);
            }

            return Task.CompletedTask;
        });
        return For(NoHeaders, allowsAnonymous);
    }

    private static Pair Create(ICorsMetadata? policy)
    {
        object[] metadata = policy is null ? [] : [policy];
        RequestDelegate answer = context => AnswerAsync(context, policy);
        return new Pair(new Endpoint(answer, new(metadata), Name), new Endpoint(answer, new([.. metadata, Anonymous]), Name));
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

    private sealed record Pair(Endpoint Default, Endpoint Anonymous);
}
