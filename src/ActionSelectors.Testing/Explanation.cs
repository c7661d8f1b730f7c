using System.Diagnostics;
using System.Reflection;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Testing;

/// <summary>Words a failed route test.</summary>
internal static class Explanation
{
    public static string OfOutcome(RouteOutcome outcome) => outcome switch
    {
        RouteOutcome.Matched matched => $"it maps to {NameOf(matched.Endpoint)}.",
        RouteOutcome.Refused { By: { } refusal } => $"it is refused: {refusal.DisplayName?.TrimEnd('.')}.",
        RouteOutcome.Refused refused => $"no endpoint matches, and the app answers {refused.Status}.",
        RouteOutcome.Served { Answer: var answer } => $"middleware answered {answer.Status}, and no endpoint ran{answer.Cause}",
        RouteOutcome.Failed failed => $"routing did not finish: {failed.Cause}",
        _ => throw new UnreachableException(),
    };

    /// <summary>The action's name, with its types if an overload has parameters of the same names.</summary>
    public static string NameOf(Type controller, MethodInfo method)
    {
        var name = ActionNames.Of(controller, method);
        var sameName = controller.GetMethods().Count(other => ActionNames.Of(controller, other) == name);
        return ActionNames.Of(controller, method, withTypes: sameName > 1);
    }

    public static string OfLoss(
        string name, Func<Endpoint, bool> isExpected, List<CandidateReport> reports, IServiceProvider services)
    {
        if (reports.Find(report => isExpected(report.Info.Source)) is { } loser)
        {
            var others = reports.Where(report => report.CanWin && report != loser && loser.Failed.Length == 0);
            return string.Join(' ', others.Prepend(loser).Select(Describe));
        }

        var endpoints = services.GetRequiredService<EndpointDataSource>().Endpoints.Where(UrlIndex.IsMatchable);
        var routes = endpoints.Where(isExpected).Cast<RouteEndpoint>().Select(Describe).ToList();
        return routes.Count == 0
            ? $"{name} has no route."
            : $"{name} lost before selectors were asked: its route, HTTP method or another constraint does not fit, "
                + $"or ranks lower. It is mapped to {string.Join(" and ", routes)}.";
    }

    private static string NameOf(Endpoint endpoint) => endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action
        ? NameOf(action.ControllerTypeInfo, action.MethodInfo)
        : ActionNames.Of(endpoint);

    private static string Describe(CandidateReport report) =>
        $"{NameOf(report.Info.Source)} {report.Describe(showValues: true)}.";

    private static string Describe(RouteEndpoint route)
    {
        var methods = route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        return $"{string.Join(",", methods.DefaultIfEmpty("any method"))} {route.RoutePattern.RawText}";
    }
}
