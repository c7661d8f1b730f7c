using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Matching.Cors;

/// <summary>
/// Answers a CORS preflight, which has no form or cookies to select by. It stands for every action that the real request
/// could reach, so it gets no more than each of them would grant alone.
/// </summary>
internal sealed partial class Preflight(EndpointCatalog catalog)
{
    /// <returns>The method of the request that will follow, or <see langword="null"/> if this is no preflight.</returns>
    public static string? AnnouncedMethod(HttpRequest request)
    {
        if (!HttpMethods.IsOptions(request.Method) || request.Headers.Origin.Count == 0)
        {
            return null;
        }

        var method = request.Headers.AccessControlRequestMethod.ToString();
        return method.Length > 0 ? method : null;
    }

    /// <summary>
    /// Whether the framework would let this endpoint's policy answer for a sibling with selectors and no policy.
    /// </summary>
    public bool HasSelectedSibling(Endpoint endpoint)
    {
        if (CorsPolicies.MetadataOf(endpoint) is null)
        {
            return false;
        }

        var siblings = catalog.Urls.SharingUrlWith(endpoint);
        var selected = siblings.Where(sibling => sibling.Conditions is not null && !HasPolicy(sibling));
        return selected.Any(sibling => catalog.Endpoints.InfoOf(endpoint).Methods.Any(sibling.Allows));
    }

    /// <param name="offered">The candidates that routing offers the preflight.</param>
    /// <param name="canReach">Tells whether the real request could reach a sibling, with the given route values.</param>
    /// <returns>The answer, or <see langword="null"/> if no selector or no policy is involved.</returns>
    public async Task<Endpoint?> AnswerAsync(
        CandidateList offered, Func<EndpointInfo, RouteValueDictionary?, Task<bool>> canReach)
    {
        var context = offered.Request.Context;
        var method = AnnouncedMethod(context.Request)!;
        var candidates = await WithSiblingsAsync(offered, method, canReach);
        var all = candidates.All.Select(candidate => candidate.Info).ToList();
        if (all.TrueForAll(info => info.Conditions is null) || !all.Exists(HasPolicy))
        {
            return null;
        }

        var reports = ReachableOf(candidates);
        var reachable = reports.ConvertAll(report => report.Info);
        var routes = reachable.ConvertAll(info => catalog.Urls.RouteOf(info.Source, context.Request.Path));

        // An ICorsPolicyProvider may choose the policy by a route value, such as the tenant.
        context.Request.RouteValues = candidates.OwnValues(reports[0].Candidate);
        var shared = CorsPolicies.SharedBy(reachable.Select(info => info.Source));
        if (shared is not null || !reachable.Exists(HasPolicy))
        {
            return PreflightEndpoints.For(routes, shared);
        }

        if (catalog.Logger.IsEnabled(LogLevel.Information))
        {
            var names = EndpointInfo.ListNames(reachable);
            MixedPolicies(catalog.Logger, names);
        }
        var common = await CorsPolicies.IntersectAsync(context, method, reachable);
        return PreflightEndpoints.For(routes, context, common);
    }

    private static bool HasPolicy(EndpointInfo info) => CorsPolicies.MetadataOf(info.Source) is not null;

    // If no action can win, the preflight stands for all of them, so that the script sees its 404 and not a CORS error.
    // A MapFallback endpoint counts only where there is no other.
    private static List<CandidateReport> ReachableOf(CandidateList candidates)
    {
        var all = CandidateReport.WithoutBody(candidates);
        var regular = all.FindAll(report => !candidates.RouteOf(report.Candidate).IsFallbackRoute);
        var considered = regular.Count > 0 ? regular : all;
        var winners = considered.FindAll(report => report.CanWin);
        return winners.Count > 0 ? winners : considered;
    }

    // Siblings come without a score of their own, and one that names its HTTP method outranks one that does not.
    private static int ScoreOf(EndpointInfo info, RouteMatch route) => (route.Score * 2) + (info.Precedence.HasMethod ? 0 : 1);

    [LoggerMessage(5, LogLevel.Information,
        "A CORS preflight cannot tell {Candidates} apart, and their policies differ. It gets only what all of them allow.",
        EventName = "MixedCorsPolicies")]
    private static partial void MixedPolicies(ILogger logger, string candidates);

    // HttpMethodMatcherPolicy offers a preflight only the endpoints that have a policy. The others are reachable too.
    private async Task<CandidateList> WithSiblingsAsync(
        CandidateList offered, string method, Func<EndpointInfo, RouteValueDictionary?, Task<bool>> canReach)
    {
        var request = offered.Request.Request;
        var all = offered.All.Select(candidate => (candidate.Info, Route: offered.RouteOf(candidate))).ToList();
        var seen = all.Select(each => each.Info.Identity).ToHashSet();
        foreach (var (info, route) in all.Where(each => !each.Route.IsFallbackRoute).ToList())
        {
            foreach (var sibling in catalog.Urls.SharingUrlWith(info.Source))
            {
                if (HasPolicy(sibling) || !sibling.Allows(method) || !seen.Add(sibling.Identity))
                {
                    continue;
                }

                var values = UrlIndex.RouteValuesOf(sibling.Source, request.Path) ?? route.Values;
                if (await canReach(sibling, values))
                {
                    all.Add((sibling, route with { Values = values }));
                }
            }
        }

        var candidates = new CandidateList().Reset(request, method);
        foreach (var (info, route) in all.DistinctBy(each => each.Info.Identity).OrderBy(each => ScoreOf(each.Info, each.Route)))
        {
            candidates.Add(catalog.Endpoints[info.Source], route.Values, ScoreOf(info, route), route.IsFallbackRoute);
        }

        return candidates;
    }
}
