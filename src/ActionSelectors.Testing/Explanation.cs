using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Testing;

/// <summary>Words a failed route test.</summary>
internal static class Explanation
{
    public static string OfOutcome(RouteProbe probe) => probe.Obstacle ?? probe.Routed switch
    {
        null => $"no endpoint matches, and the app answers {probe.RefusedWith}.",
        { } endpoint when probe.RefusedWith is null => $"it maps to {ActionNames.Of(endpoint)}.",
        { } refusal => $"it is refused: {refusal.DisplayName?.TrimEnd('.')}.",
    };

    public static string OfAnswer(int status) => $"middleware answered {status}, and no endpoint ran.";

    public static string OfObstacle(Exception exception) =>
        $"routing did not finish: {exception.GetType().Name}: {exception.Message}";

    public static string OfObstacle(HttpResponseMessage response, string body) =>
        $"routing did not finish: middleware answered {(int)response.StatusCode}{CauseOf(response, body)}";

    public static string OfLoss(ExpectedCall expected, RouteProbe probe, IServiceProvider services) =>
        OfLoss(expected.Name, e => expected.Is(e.Metadata.GetMetadata<ControllerActionDescriptor>()), probe, services);

    public static string OfLoss(string name, Func<Endpoint, bool> isExpected, RouteProbe probe, IServiceProvider services)
    {
        if (probe.Reports.Find(report => isExpected(report.Info.Source)) is { } loser)
        {
            var others = probe.Reports.Where(report => report.CanWin && report != loser && loser.Failed.Length == 0);
            return string.Join(' ', others.Prepend(loser).Select(f => $"{f.Info.Name} {f.Describe(showValues: true)}."));
        }

        var endpoints = services.GetRequiredService<EndpointDataSource>().Endpoints.Where(UrlIndex.IsMatchable);
        var routes = endpoints.Where(isExpected).Cast<RouteEndpoint>().Select(Describe).ToList();
        return routes.Count == 0
            ? $"{name} has no route."
            : $"{name} lost before selectors were asked: its route, HTTP method or another constraint does not fit, "
                + $"or ranks lower. It is mapped to {string.Join(" and ", routes)}.";
    }

    private static string Describe(RouteEndpoint route)
    {
        var methods = route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        return $"{string.Join(",", methods.DefaultIfEmpty("any method"))} {route.RoutePattern.RawText}";
    }

    private static string CauseOf(HttpResponseMessage response, string body)
    {
        if (response.Headers.Location is { } target)
        {
            return $", redirecting to {target}.";
        }

        // The developer exception page starts with the exception.
        if (response.Content.Headers.ContentType?.MediaType == "text/plain")
        {
            return $": {body.Split('\n')[0].Trim()}";
        }

        return body.Contains("Invalid Hostname", StringComparison.Ordinal) ? ", since AllowedHosts lacks the host." : ".";
    }
}
