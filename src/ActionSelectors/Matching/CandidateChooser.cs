using ActionSelectors.Common;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Caching;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching;

/// <summary>
/// Chooses among one request's candidates. Both the matcher policy and the constraint call <see cref="RankAsync"/>, remove the
/// candidates that something else rejects, and end with <see cref="FinishAsync"/>.
/// </summary>
internal sealed class CandidateChooser
{
    private readonly BodyReader _bodyReader;
    private readonly CacheRules _caches;
    private readonly RefusalFactory _refusals;
    private readonly NoMatchBehavior _noMatch;
    private readonly ILogger _logger;

    public CandidateChooser(EndpointCatalog catalog, IServiceProvider services)
    {
        var options = services.GetService<IOptions<ActionSelectorOptions>>()?.Value ?? new();
        var settings = catalog.Endpoints.Settings;
        _bodyReader = new BodyReader(new LimitResolver(services, options.MaxFormSize, settings.ActionJson), settings);
        _caches = services.GetService<CacheRules>() ?? new CacheRules(usesResponseCaching: true);
        _refusals = new RefusalFactory(catalog.Logger, catalog.Urls, options.NoMatch);
        _noMatch = options.NoMatch;
        _logger = catalog.Logger;
    }

    /// <summary>Ranks the candidates, and reads the body if the best of them needs it.</summary>
    /// <returns>The result, which is undecided only if the body cannot be read.</returns>
    public ValueTask<RankResult> RankAsync(CandidateList candidates)
    {
        var result = Rank(candidates);
        return result.IsDecided ? new(result) : ReadAndRankAsync(candidates);
    }

    /// <summary>Whether the request may end in an answer that speaks of candidates other than the best.</summary>
    public bool IsRefusal(CandidateList candidates, RankResult result)
    {
        if (!result.HasWinner)
        {
            return true;
        }

        var refusesUnmatched = _noMatch == NoMatchBehavior.BadRequest;
        return refusesUnmatched
            && IsUnmatched(candidates, result)
            && candidates.HasSelectorsBefore(candidates.RouteOf(result.Best[0]).Tier);
    }

    /// <summary>Hands the body to the winner, tells the caches what the choice depended on, and logs it.</summary>
    /// <returns>The endpoint of a refusal, or <see langword="null"/> if the best candidate runs or routing goes on.</returns>
    public async ValueTask<Endpoint?> FinishAsync(CandidateList candidates, RankResult result)
    {
        if (!result.IsDecided)
        {
            return RefuseBody(candidates, result, candidates.BodyError!);
        }

        if (candidates.Body is not null && await _bodyReader.HandOverAsync(candidates, result) is { } error)
        {
            return RefuseBody(candidates, result, error);
        }

        var context = candidates.Request.Context;
        VaryBy(candidates, result.Best is [var best, ..] ? candidates.EndOf(candidates.RouteOf(best).Tier) : ^0);
        SelectionTrace.Of(context)?.Record(candidates, result);
        if (result.Outcome == RankOutcome.Tie)
        {
            return _refusals.Tie(context, CandidateReport.Of(candidates, result));
        }

        if (IsUnmatched(candidates, result) && FailedOf(candidates, result) is { Count: > 0 } failed)
        {
            var isLast = result.Outcome == RankOutcome.NoMatch && candidates.SeesAllRoutes;
            return _refusals.NoMatch(context, failed, isLast);
        }

        LogWinner(candidates, result);
        return null;
    }

    /// <summary>Ends a selection whose candidates another policy has replaced.</summary>
    public void Abandon(CandidateList candidates)
    {
        candidates.Body?.Release();
        VaryBy(candidates, ^0);
    }

    /// <summary>Whether an exception from selection has an endpoint to be thrown from, and a client that still waits.</summary>
    public static bool CanDefer(CandidateList candidates) =>
        !candidates.Request.Context.RequestAborted.IsCancellationRequested && candidates.FirstTier() is not null;

    /// <summary>
    /// Gives an endpoint that throws the exception where an action would. <c>WebApplication</c> routes before the app's
    /// middleware, so its exception handler would never see one from routing.
    /// </summary>
    public Endpoint Defer(CandidateList candidates, Exception exception)
    {
        var context = candidates.Request.Context;
        context.Feature<RoutedBody>()?.Release();

        // No condition is tested, since one of them may be what threw.
        var behind = candidates.InTier(candidates.FirstTier()!.Value)
            .Select(candidate => new CandidateReport(candidate, candidates.RouteOf(candidate).Values, default, []));
        return _refusals.Failed(context, exception, [.. behind]);
    }

    // A MapFallback endpoint that wins in the first tier was chosen by selectors of its own.
    private static bool IsUnmatched(CandidateList candidates, RankResult result) =>
        result.Best.Length == 0 || candidates.RouteOf(result.Best[0]) is { IsFallbackRoute: true, Tier: > 0 };

    private static List<CandidateReport> FailedOf(CandidateList candidates, RankResult result) =>
        CandidateReport.Of(candidates, result).FindAll(report => report.Failed.Length > 0);

    private RankResult Rank(CandidateList candidates)
    {
        var result = CandidateRanker.Rank(candidates);
        if (!result.IsDecided || candidates.Request.TakesAnyType || !WouldBeNotAcceptable(candidates, result))
        {
            return result;
        }

        // Nothing else takes the request, so a client that accepts anything gets one of the types on offer.
        candidates.Request.TakesAnyType = true;
        return CandidateRanker.Rank(candidates);
    }

    private bool WouldBeNotAcceptable(CandidateList candidates, RankResult result)
    {
        var endsRouting = _noMatch == NoMatchBehavior.BadRequest
            ? IsUnmatched(candidates, result)
            : result.Outcome == RankOutcome.NoMatch && !candidates.HasUnseenRoute;
        return endsRouting && candidates.Negotiates;
    }

    private async ValueTask<RankResult> ReadAndRankAsync(CandidateList candidates)
    {
        await _bodyReader.ReadAsync(candidates);
        return Rank(candidates);
    }

    private Endpoint RefuseBody(CandidateList candidates, RankResult result, BodyError error)
    {
        var context = candidates.Request.Context;
        var body = context.Feature<RoutedBody>()!;
        body.Release();
        SelectionTrace.Of(context)?.Record(candidates, result);
        return _refusals.Unreadable(context, body.Noun, error, CandidateReport.Of(candidates, result));
    }

    private void VaryBy(CandidateList candidates, Index endOfRoutes)
    {
        foreach (var route in candidates.Routes[..endOfRoutes])
        {
            if (route.Group.HasSelectors)
            {
                _caches.Apply(candidates.Request, route.Group);
            }
        }
    }

    private void LogWinner(CandidateList candidates, RankResult result)
    {
        if (!_logger.IsEnabled(LogLevel.Debug))
        {
            return;
        }

        if (result.Outcome == RankOutcome.Match)
        {
            Log.Matched(_logger, result.Best[0].Info.Name);
        }
        else if (result.Outcome == RankOutcome.FallbackAction && FailedOf(candidates, result) is { Count: > 0 } failed)
        {
            var reasons = CandidateReport.Explain(failed, showValues: false);
            Log.FellBack(_logger, result.Best[0].Info.Name, reasons);
        }
    }
}
