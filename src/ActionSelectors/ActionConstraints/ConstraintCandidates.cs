using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ActionConstraints;

namespace ActionSelectors.ActionConstraints;

/// <summary>
/// Makes a <see cref="CandidateList"/> of what MVC shows a constraint, less what the app's other constraints reject.
/// </summary>
internal sealed class ConstraintCandidates(EndpointCatalog catalog, bool isEndpointRouting)
{
    private readonly LowerRoutes _lowerRoutes = new(catalog, isEndpointRouting);

    /// <summary>Settles equal ranks as MVC would: the action that passed a constraint in an earlier stage wins.</summary>
    /// <returns>Whether any candidate was removed.</returns>
    public static bool RemoveLaterStages(CandidateList candidates, Candidate[] best)
    {
        var earliest = best.Select(StagesOf).Aggregate(Earlier);
        var later = best.Where(candidate => !StagesOf(candidate).SequenceEqual(earliest)).ToList();
        later.ForEach(candidates.Remove);
        return later.Count > 0;
    }

    public CandidateList From(ActionConstraintContext context)
    {
        var request = context.RouteContext.HttpContext.Request;
        var candidates = new CandidateList().Reset(request);
        if (isEndpointRouting)
        {
            AddEndpoints(candidates, context);
        }
        else
        {
            AddUseMvcActions(candidates, context);
        }

        return candidates;
    }

    /// <summary>Notes what MVC has yet to show, where a choice by <c>Accept</c> depends on it.</summary>
    public void NoteUnseen(CandidateList candidates)
    {
        if (candidates.Negotiates)
        {
            candidates.HasUnseenForAnyAccept = candidates.All.Any(each => HasUnseenSiblingForAnyAccept(candidates, each));
            var mayMatchNone = CandidateRanker.Rank(candidates).Outcome is RankOutcome.NoMatch or RankOutcome.NeedsBody;
            candidates.HasUnseenRoute = mayMatchNone && _lowerRoutes.AnyWouldTake(candidates);
        }
    }

    public CandidateList Alone(HttpContext context, Endpoint endpoint, RouteValueDictionary? values)
    {
        var candidates = new CandidateList().Reset(context.Request);
        candidates.Add(catalog.Endpoints[endpoint], values, 0);
        candidates.HasUnseenRoute = true;
        return candidates;
    }

    private static long[] StagesOf(Candidate candidate)
    {
        var constraints = candidate.Info.Action?.ActionConstraints?.Where(AppConstraints.Include) ?? [];
        var orders = constraints.Select(constraint => (long)((constraint as IActionConstraint)?.Order ?? 0));
        return [.. orders.Distinct().Order(), long.MaxValue];
    }

    private static long[] Earlier(long[] left, long[] right) => left.AsSpan().SequenceCompareTo(right) <= 0 ? left : right;

    private static bool Passes(
        ActionSelectorCandidate candidate,
        IReadOnlyList<ActionSelectorCandidate> all,
        RouteContext route,
        Func<IActionConstraint, bool> include)
    {
        var context = new ActionConstraintContext { Candidates = all, CurrentCandidate = candidate, RouteContext = route };
        var constraints = (candidate.Constraints ?? []).Where(include).OrderBy(constraint => constraint.Order);
        return constraints.All(constraint => constraint.Accept(context));
    }

    // As endpoint routing ranks them: first those that name a method, then those that name a content type.
    private static int UseMvcScore(ActionSelectorCandidate candidate)
    {
        var constraints = candidate.Constraints ?? [];
        var forMethod = constraints.OfType<HttpMethodActionConstraint>().Any() ? 0 : 2;
        var forContentType = constraints.OfType<ConsumesAttribute>().Any() ? 0 : 1;
        return forMethod + forContentType;
    }

    // An action that names no HTTP method is in a lower tier, which MVC has yet to show.
    private bool HasUnseenSiblingForAnyAccept(CandidateList candidates, Candidate candidate)
    {
        var info = candidate.Info;
        var request = candidates.PointRequestAt(candidate.RouteIndex);
        var siblings = catalog.Urls.SharingUrlWith(info.Source).Where(sibling => sibling.Allows(request.Request.Method));
        return info.Negotiates && siblings.Any(sibling => sibling.Conditions is null || IsLowerAndHolds(sibling));

        bool IsLowerAndHolds(EndpointInfo sibling) =>
            info.Precedence.HasMethod && !sibling.Precedence.HasMethod && sibling.HoldsWithoutAccept(request);
    }

    private void AddEndpoints(CandidateList candidates, ActionConstraintContext context)
    {
        foreach (var candidate in context.Candidates)
        {
            var route = RouteOf(candidate, context);
            if (Passes(candidate, context.Candidates, route, AppConstraints.Include))
            {
                candidates.Add(catalog.Endpoints[ActionEndpoint.For(candidate.Action)], route.RouteData.Values, 0);
            }
        }
    }

    // UseMvc has matched the URL alone. The method and the content type are constraints there.
    private void AddUseMvcActions(CandidateList candidates, ActionConstraintContext context)
    {
        var route = context.RouteContext;
        var allowMethod = context.Candidates.Where(each => Passes(each, context.Candidates, route, IsMethod)).ToList();
        foreach (var candidate in allowMethod.Where(each => Passes(each, allowMethod, route, IsRest)).OrderBy(UseMvcScore))
        {
            // It adds an attribute route's controller and action only once it has chosen.
            var values = new RouteValueDictionary(route.RouteData.Values);
            foreach (var (name, value) in candidate.Action.RouteValues)
            {
                values.TryAdd(name, value);
            }

            candidates.Add(catalog.Endpoints[ActionEndpoint.For(candidate.Action)], values, UseMvcScore(candidate));
        }

        static bool IsMethod(IActionConstraint constraint) => constraint is HttpMethodActionConstraint;

        static bool IsRest(IActionConstraint constraint) => constraint is not (ISelector or HttpMethodActionConstraint);
    }

    // A constraint is given only its own action's route values, and another's template may name them differently.
    private RouteContext RouteOf(ActionSelectorCandidate candidate, ActionConstraintContext context)
    {
        if (candidate.Action.AttributeRouteInfo?.Template == context.CurrentCandidate.Action.AttributeRouteInfo?.Template)
        {
            return context.RouteContext;
        }

        var http = context.RouteContext.HttpContext;
        var endpoint = catalog.Urls.RouteOf(ActionEndpoint.For(candidate.Action), http.Request.Path);
        var values = UrlIndex.RouteValuesOf(endpoint, http.Request.Path);
        return values is null ? context.RouteContext : new RouteContext(http) { RouteData = new RouteData(values) };
    }
}
