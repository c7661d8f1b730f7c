using ActionSelectors.Declaring;
using ActionSelectors.Ranking;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Testing;

/// <summary>Words a failed route test.</summary>
internal static class Explanation
{
    public static string OfOutcome(RouteProbe probe) => probe.Routed switch
    {
        null => $"no endpoint matches, and the app answers {probe.StatusCode}.",
        { } endpoint when probe.IsMatch || probe.IsFallback => $"it maps to {ActionNames.Of(endpoint)}.",
        { } refusal => $"it is refused: {refusal.DisplayName?.TrimEnd('.')}.",
    };

    public static string OfLoss(ExpectedCall expected, RouteProbe probe, IServiceProvider services) =>
        OfLoss(expected.Name, e => expected.Is(e.Metadata.GetMetadata<ControllerActionDescriptor>()), probe, services);

    public static string OfLoss(string name, Func<Endpoint, bool> isExpected, RouteProbe probe, IServiceProvider services)
    {
        if (probe.Findings.Find(finding => isExpected(finding.Candidate.Source)) is { } loser)
        {
            var others = probe.Findings.Where(finding => finding.CanWin && finding != loser && loser.Failed.Length == 0);
            return string.Join(' ', others.Prepend(loser).Select(f => $"{f.Candidate.Name} {f.Describe(showValues: true)}."));
        }

        var routes = services.GetRequiredService<EndpointDataSource>().Endpoints.Where(UrlIndex.IsMatchable).Where(isExpected)
            .Cast<RouteEndpoint>()
            .Select(e => $"{string.Join(",", (e.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? []).DefaultIfEmpty("any method"))} {e.RoutePattern.RawText}")
            .ToList();
        return routes.Count == 0
            ? $"{name} has no route."
            : $"{name} lost before selectors were asked: its route, HTTP method or another constraint does not fit, "
                + $"or ranks lower. It is mapped to {string.Join(" and ", routes)}.";
    }
}
