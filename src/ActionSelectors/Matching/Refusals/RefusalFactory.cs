using System.Runtime.ExceptionServices;
using ActionSelectors.Common;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Matching.Refusals;

/// <summary>Logs why no action runs, and makes the endpoint that tells the client.</summary>
internal sealed class RefusalFactory(ILogger logger, UrlIndex urls, NoMatchBehavior behavior)
{
    private const string LeaveOut = "Send the values of only one.";

    private static readonly object NoMatchLogged = new();

    /// <param name="context">The request.</param>
    /// <param name="failed">The actions whose selectors do not hold.</param>
    /// <param name="isLast">Whether routing has nothing left to try, so that it would end in 404.</param>
    public Endpoint? NoMatch(HttpContext context, List<CandidateReport> failed, bool isLast)
    {
        // Without the matcher policy, each route that reaches the same actions comes here on its own.
        if (logger.IsEnabled(LogLevel.Information) && !context.Request.Path.Equals(context.Items[NoMatchLogged]))
        {
            context.Items[NoMatchLogged] = context.Request.Path;
            var candidates = CandidateReport.Explain(failed, showValues: false);
            Log.NoMatch(logger, candidates);
        }

        var isRefused = behavior == NoMatchBehavior.BadRequest;
        var unacceptable = failed.FindAll(report => report.FailsOnAcceptAlone);
        if (unacceptable.Count > 0 && (isLast || isRefused))
        {
            var refusal = new Refusal(StatusCodes.Status406NotAcceptable, "No action has an acceptable type.", Expected);
            return Create(context, unacceptable, refusal);
        }

        if (isRefused)
        {
            return Create(context, failed, new(StatusCodes.Status400BadRequest, "No action matches the request.", Expected));
        }

        return null;
    }

    public Endpoint Tie(HttpContext context, List<CandidateReport> reports)
    {
        var tied = reports.FindAll(report => report.CanWin);
        if (tied.TrueForAll(report => report.Unconverted is not null))
        {
            if (logger.IsEnabled(LogLevel.Information))
            {
                var types = Unconverted(tied);
                Log.NoTypeFits(logger, types);
            }
            return Create(
                context, tied, new(StatusCodes.Status400BadRequest, "The request fits no action's types.", Unconverted));
        }

        if (logger.IsEnabled(LogLevel.Information))
        {
            var candidates = CandidateReport.Explain(reports, showValues: false);
            var advice = CandidateReport.AdviceOnTie(tied);
            Log.Tie(logger, candidates, advice);
        }
        var refusal = new Refusal(StatusCodes.Status400BadRequest, "The request matches more than one action.", Matched);
        return Create(context, tied, refusal);
    }

    public Endpoint Unreadable(HttpContext context, string body, BodyError error, List<CandidateReport> reports)
    {
        var behind = reports.FindAll(report => report.CanWin);
        if (logger.IsEnabled(LogLevel.Information))
        {
            var candidates = EndpointInfo.ListNames(behind.ConvertAll(report => report.Info));
            Log.UnreadableForm(logger, body, error.StatusCode, candidates, error.Reason);
        }
        return Create(context, behind, new(error.StatusCode, $"The {body} could not be read.", _ => error.Reason)
        {
            AbandonsBody = true,
            Writer = error.Writer,
        });
    }

    public Endpoint Failed(HttpContext context, Exception exception, List<CandidateReport> behind) =>
        Create(context, behind, new(StatusCodes.Status500InternalServerError, "Selection failed.", _ => "")
        {
            AbandonsBody = context.Feature<RoutedBody>() is not null,
            Failure = ExceptionDispatchInfo.Capture(exception),
        });

    private static string Matched(List<CandidateReport> reports)
    {
        var advice =
            reports.Count < 2 || CanLeaveOut(reports) ? LeaveOut : "They need the same names, and these values fit each.";
        return $"{Sentence(reports, report => report.Describe(showValues: false))} {advice}".TrimStart();
    }

    private static string Unconverted(List<CandidateReport> reports)
    {
        var faults = Sentence(reports, report => Needs(report.Unconverted!));
        return $"A value does not convert. {faults} {(CanLeaveOut(reports) ? LeaveOut : "")}".TrimEnd();
    }

    private static string Needs(ParameterCondition parameter) => $"needs '{parameter.Field.Name}' as {parameter.Type}";

    // Where the actions need the same names, as overloads by type do, there is nothing to leave out.
    private static bool CanLeaveOut(List<CandidateReport> reports) => reports.DistinctBy(RequiredNamesOf).Count() > 1;

    private static string RequiredNamesOf(CandidateReport report)
    {
        var required = report.Info.Conditions?.Conditions.Where(condition => condition.NeedsField) ?? [];
        var fields = required.SelectMany(condition => condition.Fields);
        var sent = fields.Where(field => report.RouteValues?.ContainsKey(field.Name) != true);
        return string.Join('\n', sent.Select(field => $"{field.Sources} {field.Name.ToUpperInvariant()}").Order());
    }

    private static string Expected(List<CandidateReport> reports) => Sentence(reports, ExpectationsOf);

    private static string ExpectationsOf(CandidateReport report) =>
        $"expects {string.Join(", and ", report.Failed.Select(condition => condition.Describe(showValues: false)))}";

    private static string Sentence(List<CandidateReport> reports, Func<CandidateReport, string> describe) =>
        reports.Count == 0 ? "" : string.Join("; ", reports.Select(f => $"{f.Info.PublicName} {describe(f)}")) + ".";

    private Endpoint Create(HttpContext context, List<CandidateReport> behind, Refusal refusal)
    {
        // A rate limit may be partitioned by a route value.
        context.Request.RouteValues = behind[0].RouteValues ?? [];
        var actions = behind.ConvertAll(report => (report, urls.RouteOf(report.Info.Source, context.Request.Path)));
        refusal = refusal with { Actions = actions };
        context.Features.Set(refusal);
        return RefusalEndpoints.For(refusal);
    }
}
