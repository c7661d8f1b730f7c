using ActionSelectors.Common;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Caching;
using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching;

/// <summary>Takes one request from its candidates to a verdict. Both the matcher policy and the constraint call it.</summary>
internal sealed class CandidateSelector
{
    private readonly BodyReader _bodies;
    private readonly CacheRules _caches;
    private readonly Preflight _preflight;
    private readonly RefusalFactory _refuser;

    public CandidateSelector(IServiceProvider services)
    {
        var options = services.GetService<IOptions<ActionSelectorOptions>>()?.Value ?? new();
        var (rules, hasBasePolicies) = (AppSettings.Of(services), OutputCacheKey.HasBasePolicies(services));
        Logger = (services.GetService<ILoggerFactory>() ?? NullLoggerFactory.Instance).CreateLogger("ActionSelectors.Matching");
        Plans = new EndpointCache(rules, candidate => Prepare(candidate, hasBasePolicies));
        Urls = new UrlIndex(services.GetService<EndpointDataSource>(), Plans);
        _bodies = new BodyReader(new LimitResolver(services, options.MaxFormSize, rules.ActionJson), rules);
        _caches = services.GetService<CacheRules>() ?? new CacheRules(usesResponseCaching: true);
        _refuser = new RefusalFactory(Logger, Urls, options.NoMatch);
        _preflight = new Preflight(Plans, Urls, Logger);
    }

    public ILogger Logger { get; }

    public EndpointCache Plans { get; }

    public UrlIndex Urls { get; }

    /// <summary>It completes synchronously unless it must wait for a body, or for another policy.</summary>
    public async ValueTask<SelectionResult> ChooseAsync(IReferee referee)
    {
        var (lineup, request) = (referee.CandidateList, referee.CandidateList.Request);
        if (Preflight.IsRequested(request.Request))
        {
            await referee.VetAllAsync();
            if (await _preflight.AnswerAsync(lineup) is { } answer)
            {
                return new SelectionResult(Outcome.Refused, Answer: answer);
            }
        }

        // Each round that does not end has dropped a candidate or read the body.
        RoutedBody? body = null;
        while (true)
        {
            var verdict = CandidateRanker.Decide(lineup);
            if (await referee.OverrulesAsync(verdict))
            {
                continue;
            }

            if (verdict.Outcome is not (Outcome.LeaderNeedsBody or Outcome.RankNeedsBody))
            {
                var error = body is null ? null : await HandOverAsync(lineup, verdict, body);
                return error is null ? Conclude(referee, verdict) : Refuse(lineup, body!, error, isDecided: true);
            }

            var limits = BodyReader.SharedLimits(lineup);
            if (limits is null && await referee.VetAllAsync())
            {
                continue;
            }

            body = RoutedBody.Of(request.Context, request.HasForm);
            if (await _bodies.ReadAsync(lineup, body, limits) is { } unreadable)
            {
                if (!request.Context.IsReExecuted())
                {
                    await referee.VetAllAsync();
                    return Refuse(lineup, body, unreadable, isDecided: false);
                }

                // An error page is on its way, and refusing the body would hide it.
                request.IgnoreBody();
            }

            body = request.IsBodyIgnored ? null : body;
        }
    }

    private static Endpoint Prepare(EndpointInfo candidate, bool hasBasePolicies)
    {
        var (source, run, key) =
            (candidate.Source, HandlerClicks.Around(candidate), OutputCacheKey.For(candidate, hasBasePolicies));
        var metadata = key is null ? source.Metadata : new([.. source.Metadata, key]);
        return key is null && run == source.RequestDelegate ? source
            : source is RouteEndpoint route ? new RouteEndpoint(
                run!, route.RoutePattern, route.Order, metadata, route.DisplayName)
            : new Endpoint(run, metadata, source.DisplayName);
    }

    private ValueTask<BodyError?> HandOverAsync(CandidateList lineup, SelectionResult verdict, RoutedBody body)
    {
        if (lineup.Leaders.Count == 1 && !lineup.Request.Context.IsReExecuted())
        {
            return _bodies.HandToAsync(verdict.Leader.Info, body);
        }

        if (!body.IsForm || !lineup.Request.Context.IsReExecuted())
        {
            body.Release();
        }

        return default;
    }

    private SelectionResult Refuse(CandidateList lineup, RoutedBody body, BodyError error, bool isDecided)
    {
        var reports = CandidateReport.Of(lineup, isDecided);
        body.Release();
        SelectionTrace.Of(lineup.Request.Context)?.Reports.AddRange(reports);
        return new SelectionResult(Outcome.Refused, Answer: _refuser.Unreadable(lineup.Request.Context, body.Noun, error, reports));
    }

    private SelectionResult Conclude(IReferee referee, SelectionResult verdict)
    {
        var (lineup, context) = (referee.CandidateList, referee.CandidateList.Request.Context);
        var hasLeader = verdict.Outcome != Outcome.NoMatch;
        var tier = hasLeader ? lineup[verdict.Leader].Tier : 0;
        foreach (var entry in hasLeader ? lineup.Entries[..lineup.EndOf(tier)] : lineup.Entries)
        {
            if (entry.Plan.HasSelectors)
            {
                _caches.Apply(lineup.Request, entry.Plan);
            }
        }

        SelectionTrace.Of(context)?.Reports.AddRange(CandidateReport.Of(lineup, isDecided: true));
        if (verdict.Outcome == Outcome.Tie)
        {
            return verdict with { Answer = _refuser.Tie(context, CandidateReport.Of(lineup, isDecided: true)) };
        }

        // A fallback that wins in the first tier was chosen by selectors of its own.
        var isUnmatched = !hasLeader || (tier > 0 && lineup[verdict.Leader].IsFallback);
        var failed = isUnmatched || (verdict.Outcome == Outcome.Plain && Logger.IsEnabled(LogLevel.Debug))
            ? CandidateReport.Of(lineup, isDecided: true).FindAll(report => report.Failed.Length > 0)
            : null;
        if (failed is { Count: > 0 } && isUnmatched)
        {
            return verdict with { Answer = _refuser.NoMatch(context, failed, isLast: !hasLeader && referee.SeesAllRoutes) };
        }

        if (failed is { Count: > 0 })
        {
            var reasons = CandidateReport.Explain(failed, showValues: false);
            Log.FellBack(Logger, verdict.Leader.Info.Name, reasons);
        }
        else if (verdict.Outcome == Outcome.Match)
        {
            Log.Matched(Logger, verdict.Leader.Info.Name);
        }

        return verdict;
    }
}
