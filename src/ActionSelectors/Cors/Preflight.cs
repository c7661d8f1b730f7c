using ActionSelectors.Diagnostics;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Cors;

/// <summary>
/// Answers a CORS preflight, which has no form or cookies to select by. It stands for every action that the real request
/// could reach, so it gets no more than each of them would grant alone.
/// </summary>
internal sealed class Preflight(PlanCache plans, UrlIndex urls, ILogger logger)
{
    public static bool IsRequested(HttpRequest request) =>
        HttpMethods.IsOptions(request.Method) && request.Headers.Origin.Count > 0 && MethodOf(request).Length > 0;

    /// <summary>
    /// Whether the framework would let this endpoint's policy answer for a sibling that has selectors and no policy.
    /// </summary>
    public static bool SpeaksForSelectedSibling(Endpoint endpoint, UrlIndex urls) =>
        CorsPolicies.MetadataOf(endpoint) is not null
        && urls.SharingUrlWith(endpoint).Any(sibling =>
            sibling.Conditions is not null
            && CorsPolicies.MetadataOf(sibling.Source) is null
            && UrlShape.MethodsOf(endpoint).Any(method => UrlShape.Allows(sibling.Source, method)));

    public bool Concerns(HttpRequest request, CandidateSet set)
    {
        var entrants = Entrants(request, set);
        return entrants.Any(entrant => entrant.Candidate.Conditions is not null)
            && entrants.Any(entrant => CorsPolicies.MetadataOf(entrant.Candidate.Source) is not null);
    }

    public async Task<Endpoint> AnswerAsync(HttpContext context, CandidateSet set)
    {
        var method = MethodOf(context.Request);
        var entrants = Entrants(context.Request, set);
        var all = new CandidateSet(
            [.. entrants.Select(e => e.Candidate.Source)], [.. entrants.Select(e => e.Values!)],
            [.. entrants.Select(e => e.Score)]);
        var findings = Survey.Take(all, plans, new RequestValues(context.Request, method));

        // If none can win, all still answer, so that the script gets to see its 404.
        var reachable = findings.Where(f => f.CanWin || !findings.Any(other => other.CanWin)).Select(f => f.Candidate).ToList();
        var metadata = CorsPolicies.SharedBy(reachable);
        if (metadata is null && reachable.Any(candidate => CorsPolicies.MetadataOf(candidate.Source) is not null))
        {
            var names = string.Join(", ", reachable.Select(candidate => candidate.Name).Distinct());
            Log.MixedCorsPolicies(logger, names);
            metadata = new CorsPolicyMetadata(await CorsPolicies.IntersectAsync(context, method, reachable));
        }

        return new Endpoint(http => ApplyAsync(http, metadata), metadata is null ? new() : new(metadata), "CORS preflight");
    }

    private static string MethodOf(HttpRequest request) => request.Headers.AccessControlRequestMethod.ToString();

    // The CORS middleware answers before this is reached, except under UseMvc or when it finds no policy.
    private static async Task ApplyAsync(HttpContext context, ICorsMetadata? metadata)
    {
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        if (metadata is not null && await CorsPolicies.ResolveAsync(context, metadata) is { } policy
            && context.RequestServices.GetService<ICorsService>() is { } cors)
        {
            cors.ApplyResult(cors.EvaluatePolicy(context, policy), context.Response);
        }
    }

    // Routing offers a preflight only the endpoints that have a policy. Their siblings without one are reachable too.
    private List<Entrant> Entrants(HttpRequest request, CandidateSet set)
    {
        var offered = (
            from i in Enumerable.Range(0, set.Count)
            where set.IsValidCandidate(i)
            from candidate in plans[set[i].Endpoint].Members
            select new Entrant(candidate, set[i].Values, set[i].Score * 2 + (candidate.Precedence.HasMethod ? 0 : 1))).ToList();
        var siblings =
            from entrant in offered.DistinctBy(e => e.Score)
            from sibling in urls.SharingUrlWith(entrant.Candidate.Source)
            where CorsPolicies.MetadataOf(sibling.Source) is null && UrlShape.Allows(sibling.Source, MethodOf(request))
            let score = entrant.Score / 2 * 2 + (sibling.Precedence.HasMethod ? 0 : 1)
            select new Entrant(sibling, UrlIndex.RouteValuesOf(sibling.Source, request.Path) ?? entrant.Values, score);
        return [.. offered.Concat(siblings).DistinctBy(e => (object?)e.Candidate.Action ?? e.Candidate).OrderBy(e => e.Score)];
    }

    private sealed record Entrant(Candidate Candidate, RouteValueDictionary? Values, int Score);
}
