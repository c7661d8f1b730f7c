using ActionSelectors.Matching;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ActionConstraints;

namespace ActionSelectors.Constraints;

/// <summary>The candidates that a constraint sees, less those that the app's other constraints reject.</summary>
internal sealed class ConstraintCandidates(HttpRequest request) : IReferee
{
    public CandidateList CandidateList { get; } = new CandidateList().Reset(request);

    public bool SeesAllRoutes => false;

    public static ConstraintCandidates From(ActionConstraintContext context, CandidateSelector chooser, bool isEndpointRouting)
    {
        var (rivals, request) = (context.Candidates, context.RouteContext.HttpContext.Request);
        Func<IActionConstraint, bool> remaining = IsOther;
        if (!isEndpointRouting)
        {
            // UseMvc has matched the URL alone; method and content type are constraints there.
            rivals = [.. rivals.Where(r => Accept(r, rivals, context.RouteContext, c => c is HttpMethodActionConstraint))];
            remaining = constraint => constraint is not (ISelector or HttpMethodActionConstraint);
        }

        var result = new ConstraintCandidates(request);
        foreach (var (rival, values, score) in
            from rival in rivals
            let route = isEndpointRouting ? RouteOf(rival, context, chooser.Urls) : context.RouteContext
            where Accept(rival, rivals, route, remaining)
            let score = isEndpointRouting ? 0 : LegacyScore(rival)
            orderby score
            select (rival, route.RouteData.Values, score))
        {
            result.CandidateList.Add(
                chooser.Plans[ActionEndpoint.For(rival.Action)], isEndpointRouting ? values : WithOwnValues(rival, values),
                score);
        }

        result.CandidateList.HasUnseenPlain = result.CandidateList.Entrants.Any(entrant => entrant.Info.Negotiates
            && chooser.Urls.SharingUrlWith(entrant.Info.Source).Any(s => s.Conditions is null && s.Allows(request.Method)));
        return result;
    }

    public ValueTask<bool> VetAllAsync() => default;

    /// <summary>Settles equal ranks as MVC would: the action that passed a constraint in an earlier stage wins.</summary>
    public ValueTask<bool> OverrulesAsync(SelectionResult verdict)
    {
        if (verdict.Outcome is not (Outcome.Tie or Outcome.Plain))
        {
            return default;
        }

        var stages = CandidateList.Leaders.ConvertAll(leader => StagesOf(leader.Info));
        var best = stages.Aggregate((left, right) => left.AsSpan().SequenceCompareTo(right) <= 0 ? left : right);
        var losers = CandidateList.Leaders.Where((_, i) => !stages[i].SequenceEqual(best)).ToList();
        losers.ForEach(loser => CandidateList.Drop(loser));
        return new(losers.Count > 0);
    }

    // Neither a selector nor one of the two that endpoint routing evaluates on its own.
    private static bool IsOther(IActionConstraintMetadata constraint) =>
        constraint is not ISelector
        && constraint.GetType() != typeof(HttpMethodActionConstraint)
        && constraint.GetType() != typeof(ConsumesAttribute);

    private static long[] StagesOf(EndpointInfo candidate) =>
    [
        .. (candidate.Action?.ActionConstraints ?? []).Where(IsOther).Select(c => (long)((c as IActionConstraint)?.Order ?? 0))
            .Distinct().Order(),
        long.MaxValue,
    ];

    private static bool Accept(
        ActionSelectorCandidate candidate,
        IReadOnlyList<ActionSelectorCandidate> rivals,
        RouteContext route,
        Func<IActionConstraint, bool> include)
    {
        var context = new ActionConstraintContext { Candidates = rivals, CurrentCandidate = candidate, RouteContext = route };
        return (candidate.Constraints ?? []).Where(include).OrderBy(c => c.Order).All(constraint => constraint.Accept(context));
    }

    // UseMvc adds an attribute route's controller and action only once it has chosen.
    private static RouteValueDictionary WithOwnValues(ActionSelectorCandidate rival, RouteValueDictionary values)
    {
        var all = new RouteValueDictionary(values);
        foreach (var (name, value) in rival.Action.RouteValues)
        {
            all.TryAdd(name, value);
        }

        return all;
    }

    private static int LegacyScore(ActionSelectorCandidate rival) =>
        (rival.Constraints?.Any(c => c is HttpMethodActionConstraint) == true ? 0 : 2)
        + (rival.Constraints?.Any(c => c is ConsumesAttribute) == true ? 0 : 1);

    // A constraint is given only its own action's route values, and a rival's template may name them differently.
    private static RouteContext RouteOf(ActionSelectorCandidate rival, ActionConstraintContext context, UrlIndex urls)
    {
        var http = context.RouteContext.HttpContext;
        return rival.Action.AttributeRouteInfo?.Template != context.CurrentCandidate.Action.AttributeRouteInfo?.Template
            && UrlIndex.RouteValuesOf(urls.RouteOf(ActionEndpoint.For(rival.Action), http.Request.Path), http.Request.Path)
                is { } values
            ? new RouteContext(http) { RouteData = new RouteData(values) }
            : context.RouteContext;
    }
}
