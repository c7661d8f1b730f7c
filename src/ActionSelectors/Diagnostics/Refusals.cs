using ActionSelectors.Cors;
using ActionSelectors.Forms;
using ActionSelectors.Matching;
using ActionSelectors.Problems;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics;

/// <summary>Logs why no action runs, and makes the endpoint that tells the client.</summary>
internal sealed class Refusals(ILogger logger)
{
    private static readonly object NoMatchLogged = new();

    public Endpoint? NoMatch(HttpContext context, List<Finding> findings, NoMatchBehavior behavior)
    {
        findings.RemoveAll(finding => finding.Failed is null);

        // Without the matcher policy, each route that reaches the same actions comes here on its own.
        if (logger.IsEnabled(LogLevel.Information) && !context.Request.Path.Equals(context.Items[NoMatchLogged]))
        {
            context.Items[NoMatchLogged] = context.Request.Path;
            var candidates = Explain(findings);
            Log.NoMatch(logger, candidates);
        }

        return behavior == NoMatchBehavior.NotFound ? null : Create(
            StatusCodes.Status400BadRequest,
            "No action matches the request.",
            Sentence(findings, f => $"expects {f.Candidate.Conditions!.Describe(showValues: false)}"),
            findings);
    }

    public Endpoint Tie(List<Finding> findings)
    {
        var candidates = Explain(findings);
        Log.Tie(logger, candidates);
        findings.RemoveAll(finding => !finding.CanWin);
        return Create(
            StatusCodes.Status400BadRequest,
            "The request matches more than one action.",
            Sentence(findings, f => f.Describe(showValues: false)) + " Send the values of only one.",
            findings);
    }

    public Endpoint UnreadableForm(HttpContext context, FormFault fault, List<Finding> findings)
    {
        // The server may give up on the rest of the body and close, so the client must not reuse the connection.
        if (HttpProtocol.IsHttp11(context.Request.Protocol))
        {
            context.Response.Headers.Connection = "close";
        }

        findings.RemoveAll(finding => !finding.CanWin);
        var candidates = string.Join(", ", findings.Select(finding => finding.Candidate.Name).Distinct());
        Log.UnreadableForm(logger, fault.StatusCode, candidates, fault.Reason);
        return Create(fault.StatusCode, "The form could not be read.", fault.Reason, findings);
    }

    private static string Explain(List<Finding> findings) =>
        string.Join("; ", findings.Select(f => $"{f.Candidate.Name} {f.Describe(showValues: false)}").Distinct());

    private static string Sentence(List<Finding> findings, Func<Finding, string> describe) =>
        string.Join("; ", findings.Select(f => $"{f.Candidate.PublicName} {describe(f)}").Distinct()) + ".";

    // The actions' CORS policy comes along, so that a script that may call them can read the refusal.
    private static Endpoint Create(int status, string title, string detail, List<Finding> findings) => new(
        context => ProblemWriter.WriteAsync(context, status, title, detail),
        CorsPolicies.SharedBy(findings.Select(finding => finding.Candidate)) is { } cors
            ? new(cors)
            : EndpointMetadataCollection.Empty,
        $"{status} {title}");
}
