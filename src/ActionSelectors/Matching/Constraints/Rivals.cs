using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Matching;

/// <summary>Turns the candidates that a constraint sees into the candidate set that the matcher policy would see.</summary>
internal static class Rivals
{
    public static CandidateSet From(ActionConstraintContext context, UrlIndex urls, bool isEndpointRouting)
    {
        var rivals = context.Candidates;
        Func<IActionConstraint, bool> remaining = OtherConstraints.IsOther;
        if (!isEndpointRouting)
        {
            // UseMvc has matched the URL alone; method and content type are constraints there.
            rivals = [.. rivals.Where(
                r => OtherConstraints.Accept(r, rivals, context.RouteContext, c => c is HttpMethodActionConstraint))];
            remaining = constraint => constraint is not (SelectorAttribute or HttpMethodActionConstraint);
        }

        var live = (
            from rival in rivals
            let route = isEndpointRouting ? RouteOf(rival, context, urls) : context.RouteContext
            where OtherConstraints.Accept(rival, rivals, route, remaining)
            let score = isEndpointRouting ? 0 : LegacyScore(rival)
            orderby score
            select (Endpoint: ActionEndpoint.For(rival.Action), route.RouteData.Values, Score: score)).ToList();
        return new CandidateSet(
            [.. live.Select(r => r.Endpoint)], [.. live.Select(r => r.Values)], [.. live.Select(r => r.Score)]);
    }

    private static int LegacyScore(ActionSelectorCandidate rival) =>
        (rival.Constraints?.Any(c => c is HttpMethodActionConstraint) == true ? 0 : 2)
        + (rival.Constraints?.Any(c => c is ConsumesAttribute) == true ? 0 : 1);

    // A constraint is given only its own action's route values, and a rival's template may name them differently.
    private static RouteContext RouteOf(ActionSelectorCandidate rival, ActionConstraintContext context, UrlIndex urls)
    {
        var http = context.RouteContext.HttpContext;
        return rival.Action.AttributeRouteInfo?.Template != context.CurrentCandidate.Action.AttributeRouteInfo?.Template
            && urls.RouteValuesOf(rival.Action, http.Request.Path) is { } values
            ? new RouteContext(http) { RouteData = new RouteData(values) }
            : context.RouteContext;
    }
}
