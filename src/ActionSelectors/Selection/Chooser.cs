using ActionSelectors.Binding;
using ActionSelectors.Caching;
using ActionSelectors.Common;
using ActionSelectors.Cors;
using ActionSelectors.Declaring;
using ActionSelectors.Ranking;
using ActionSelectors.Reading;
using ActionSelectors.Refusals;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Selection;

/// <summary>Takes one request from its candidates to a verdict. Both the matcher policy and the constraint call it.</summary>
internal sealed class Chooser
{
    private readonly BodyStep _bodies;
    private readonly CacheRules _caches;
    private readonly Preflight _preflight;
    private readonly Refuser _refuser;

    public Chooser(IServiceProvider services)
    {
        var options = services.GetService<IOptions<ActionSelectorOptions>>()?.Value ?? new();
        var (rules, hasBasePolicies) = (AppRules.Of(services), OutputCacheKey.HasBasePolicies(services));
        Logger = (services.GetService<ILoggerFactory>() ?? NullLoggerFactory.Instance).CreateLogger("ActionSelectors.Matching");
        Plans = new PlanCache(rules, candidate => Prepare(candidate, hasBasePolicies));
        Urls = new UrlIndex(services.GetService<EndpointDataSource>(), Plans);
        _bodies = new BodyStep(new Budgets(services, options.MaxFormSize, rules.ActionJson), rules);
        _caches = services.GetService<CacheRules>() ?? new CacheRules(usesResponseCaching: true);
        _refuser = new Refuser(Logger, Urls, options.NoMatch);
        _preflight = new Preflight(Plans, Urls, Logger);
    }

    public ILogger Logger { get; }

    public PlanCache Plans { get; }

    public UrlIndex Urls { get; }

    /// <summary>It completes synchronously unless it must wait for a body, or for another policy.</summary>
    public async ValueTask<Verdict> ChooseAsync(IReferee referee)
    {
        var (lineup, request) = (referee.Lineup, referee.Lineup.Request);
        if (Preflight.IsRequested(request.Request))
        {
            await referee.VetAllAsync();
            if (await _preflight.AnswerAsync(lineup) is { } answer)
            {
                return new Verdict(Outcome.Refused, Answer: answer);
            }
        }

        // Each round that does not end has dropped a candidate or read the body.
        RoutedBody? body = null;
        while (true)
        {
            var verdict = Contest.Decide(lineup);
            if (await referee.OverrulesAsync(verdict))
            {
                continue;
            }

            if (verdict.Outcome is not (Outcome.LeaderNeedsBody or Outcome.RankNeedsBody))
            {
                var fault = body is null ? null : await HandOverAsync(lineup, verdict, body);
                return fault is null ? Conclude(referee, verdict) : Refuse(lineup, body!, fault, isDecided: true);
            }

            var limits = BodyStep.SharedLimits(lineup);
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

    private static Endpoint Prepare(Candidate candidate, bool hasBasePolicies)
    {
        var (source, run, key) =
            (candidate.Source, HandlerClicks.Around(candidate), OutputCacheKey.For(candidate, hasBasePolicies));
        var metadata = key is null ? source.Metadata : new([.. source.Metadata, key]);
        return key is null && run == source.RequestDelegate ? source
            : source is RouteEndpoint route ? new RouteEndpoint(
                run!, route.RoutePattern, route.Order, metadata, route.DisplayName)
            : new Endpoint(run, metadata, source.DisplayName);
    }

    private ValueTask<BodyFault?> HandOverAsync(Lineup lineup, Verdict verdict, RoutedBody body)
    {
        if (lineup.Leaders.Count == 1 && !lineup.Request.Context.IsReExecuted())
        {
            return _bodies.HandToAsync(verdict.Leader.Candidate, body);
        }

        if (!body.IsForm || !lineup.Request.Context.IsReExecuted())
        {
            body.Release();
        }

        return default;
    }

    private Verdict Refuse(Lineup lineup, RoutedBody body, BodyFault fault, bool isDecided)
    {
        var findings = Finding.Of(lineup, isDecided);
        body.Release();
        SelectionTrace.Of(lineup.Request.Context)?.Findings.AddRange(findings);
        return new Verdict(Outcome.Refused, Answer: _refuser.Unreadable(lineup.Request.Context, body.Noun, fault, findings));
    }

    private Verdict Conclude(IReferee referee, Verdict verdict)
    {
        var (lineup, context) = (referee.Lineup, referee.Lineup.Request.Context);
        var hasLeader = verdict.Outcome != Outcome.NoMatch;
        var tier = hasLeader ? lineup[verdict.Leader].Tier : 0;
        foreach (var entry in hasLeader ? lineup.Entries[..lineup.EndOf(tier)] : lineup.Entries)
        {
            if (entry.Plan.HasSelectors)
            {
                _caches.Apply(lineup.Request, entry.Plan);
            }
        }

        SelectionTrace.Of(context)?.Findings.AddRange(Finding.Of(lineup, isDecided: true));
        if (verdict.Outcome == Outcome.Tie)
        {
            return verdict with { Answer = _refuser.Tie(context, Finding.Of(lineup, isDecided: true)) };
        }

        // A fallback that wins in the first tier was chosen by selectors of its own.
        var isUnmatched = !hasLeader || (tier > 0 && lineup[verdict.Leader].IsFallback);
        var failed = isUnmatched || (verdict.Outcome == Outcome.Plain && Logger.IsEnabled(LogLevel.Debug))
            ? Finding.Of(lineup, isDecided: true).FindAll(finding => finding.Failed.Length > 0)
            : null;
        if (failed is { Count: > 0 } && isUnmatched)
        {
            return verdict with { Answer = _refuser.NoMatch(context, failed, isLast: !hasLeader && referee.SeesAllRoutes) };
        }

        if (failed is { Count: > 0 })
        {
            var reasons = Finding.Explain(failed, showValues: false);
            Log.FellBack(Logger, verdict.Leader.Candidate.Name, reasons);
        }
        else if (verdict.Outcome == Outcome.Match)
        {
            Log.Matched(Logger, verdict.Leader.Candidate.Name);
        }

        return verdict;
    }
}
