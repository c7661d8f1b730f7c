using System.Runtime.ExceptionServices;
using ActionSelectors.Common;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Matching.Refusals;

/// <summary>One request's answer in place of actions, none of which runs. It is a feature of that request.</summary>
/// <param name="Status">The status code.</param>
/// <param name="Title">The title of the problem details.</param>
/// <param name="Detail">Words the detail, from the actions that the caller may know of.</param>
internal sealed record Refusal(int Status, string Title, Func<List<CandidateReport>, string> Detail)
{
    /// <summary>The actions that are refused, each with the endpoint by which the request reached it.</summary>
    public List<(CandidateReport CandidateReport, Endpoint Endpoint)> Actions { get; init; } = [];

    /// <summary>Whether the request's body was left broken or unread.</summary>
    public bool AbandonsBody { get; init; }

    /// <summary>The app's own response, in place of problem details.</summary>
    public RequestDelegate? Writer { get; init; }

    /// <summary>What selection threw. It is thrown again in place of any response.</summary>
    public ExceptionDispatchInfo? Failure { get; init; }

    public async Task WriteAsync(HttpContext context)
    {
        if (AbandonsBody)
        {
            AbandonBody(context);
        }

        var visible = await RefusalAuthorization.FilterAsync(context, Actions);
        if (visible is null)
        {
            return;
        }

        Failure?.Throw();
        context.Response.StatusCode = Status;
        if (Writer is not null)
        {
            await Writer(context);
        }
        else if (!GetsStatusPage(context))
        {
            var detail = Detail(visible);
            var page = context.Feature<IRefusalPage>();
            await (page?.WriteAsync(context, Title, detail) ?? WriteProblemAsync(context, detail));
        }
    }

    private static bool GetsStatusPage(HttpContext context)
    {
        var hasStatusPages = context.Feature<IStatusCodePagesFeature>() is { Enabled: true };
        return hasStatusPages && !context.IsReExecuted() && Callers.IsBrowser(context.Request);
    }

    private static void AbandonBody(HttpContext context)
    {
        // A status page must not fail on the same form.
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

    private Task WriteProblemAsync(HttpContext context, string detail) =>
        ProblemWriter.WriteAsync(context, Status, Title, detail.Length > 0 ? detail : null);
}
