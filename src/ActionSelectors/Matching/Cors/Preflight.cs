using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Matching.Cors;

/// <summary>
/// Answers a CORS preflight, which has no form or cookies to select by. It stands for every action that the real request
/// could reach, so it gets no more than each of them would grant alone.
/// </summary>
internal sealed partial class Preflight(EndpointCache plans, UrlIndex urls, ILogger logger)
{
    public static bool IsRequested(HttpRequest request) =>
        HttpMethods.IsOptions(request.Method) && request.Headers.Origin.Count > 0 && MethodOf(request).Length > 0;

    /// <summary>
    /// Whether the framework would let this candidate's policy answer for a sibling that has selectors and no policy.
    /// </summary>
    public static bool SpeaksForSelectedSibling(EndpointInfo candidate, UrlIndex urls) =>
        HasPolicy(candidate)
        && urls.SharingUrlWith(candidate.Source)
            .Any(sibling => sibling.Conditions is not null && !HasPolicy(sibling) && candidate.Methods.Any(sibling.Allows));

    /// <returns>The answer, or <see langword="null"/> if no selector or no policy is involved.</returns>
    public async Task<Endpoint?> AnswerAsync(CandidateList offered)
    {
        var (context, method) = (offered.Request.Context, MethodOf(offered.Request.Request));
        var lineup = WithSiblings(offered, method);
        if (!lineup.Entrants.Any(e => e.Info.Conditions is not null) || !lineup.Entrants.Any(e => HasPolicy(e.Info)))
        {
            return null;
        }

        // If none can win, all still answer, so that the script gets to see its 404. So it is with a MapFallback.
        var reports = CandidateReport.Of(lineup, isDecided: false);
        reports = reports.Exists(f => !lineup[f.Candidate].IsFallback)
            ? reports.FindAll(f => !lineup[f.Candidate].IsFallback)
            : reports;
        var reachable = reports.Where(f => f.CanWin || !reports.Any(other => other.CanWin)).Select(f => f.Info).ToList();
        var metadata = CorsPolicies.SharedBy(reachable.Select(candidate => candidate.Source));
        var allowsAnonymous = reachable.TrueForAll(each => each.Source.Metadata.GetMetadata<IAllowAnonymous>() is not null);
        if (metadata is null && reachable.Any(HasPolicy))
        {
            var names = string.Join(", ", reachable.Select(candidate => candidate.NameBeside(reachable)));
            MixedPolicies(logger, names);
            return PreflightEndpoints.For(context, await CorsPolicies.IntersectAsync(context, method, reachable), allowsAnonymous);
        }

        return PreflightEndpoints.For(metadata, allowsAnonymous);
    }

    private static bool HasPolicy(EndpointInfo candidate) => CorsPolicies.MetadataOf(candidate.Source) is not null;

    private static string MethodOf(HttpRequest request) => request.Headers.AccessControlRequestMethod.ToString();

    [LoggerMessage(5, LogLevel.Information,
        "A CORS preflight cannot tell {Candidates} apart, and their policies differ. It gets only what all of them allow.",
        EventName = "MixedCorsPolicies")]
    private static partial void MixedPolicies(ILogger logger, string candidates);

    // Routing offers a preflight only the endpoints that have a policy. Their siblings without one are reachable too.
    private CandidateList WithSiblings(CandidateList offered, string method)
    {
        var request = offered.Request.Request;
        var entrants = offered.Entrants.Select(entrant => (entrant.Info, Entry: offered[entrant])).ToList();
        var siblings =
            from entrant in entrants.DistinctBy(e => e.Entry.Score)
            from sibling in urls.SharingUrlWith(entrant.Info.Source)
            where !HasPolicy(sibling) && sibling.Allows(method) && !entrant.Entry.IsFallback
            let values = UrlIndex.RouteValuesOf(sibling.Source, request.Path) ?? entrant.Entry.Values
            select (Info: sibling, Entry: entrant.Entry with { Values = values });
        var lineup = new CandidateList().Reset(request, method);
        foreach (var (candidate, entry, score) in entrants.Concat(siblings).DistinctBy(e => e.Info.Identity)
            .Select(e => (e.Info, e.Entry, Score: e.Entry.Score * 2 + (e.Info.Precedence.HasMethod ? 0 : 1)))
            .OrderBy(e => e.Score))
        {
            lineup.Add(plans[candidate.Source], entry.Values, score, entry.IsFallback);
        }

        return lineup;
    }
}
