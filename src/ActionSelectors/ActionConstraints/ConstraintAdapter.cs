using System.Runtime.CompilerServices;
using ActionSelectors.Common;
using ActionSelectors.Diagnostics.Startup;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.Options;

namespace ActionSelectors.ActionConstraints;

/// <summary>
/// The way in without the matcher policy. The first selector that MVC asks makes the whole choice, and each one then
/// answers whether its action is the winner.
/// </summary>
internal sealed class ConstraintAdapter
{
    // MvcOptions is one per app, and is all that identifies an app that registered nothing.
    private static readonly ConditionalWeakTable<MvcOptions, ConstraintAdapter> Apps = [];
    private static readonly IServiceProvider NoServices = new ServiceCollection().BuildServiceProvider();
    private static readonly MvcOptions NoApp = new();

    private readonly bool _isEndpointRouting;
    private readonly Preflight _preflight;
    private int _hasWarned;

    private ConstraintAdapter(IServiceProvider services, MvcOptions mvc)
    {
        _isEndpointRouting = mvc.EnableEndpointRouting;
        var registered = services.GetService<EndpointCatalog>();
        Catalog = registered ?? PreparedEndpoints.CreateCatalog(services);
        Chooser = services.GetService<CandidateChooser>() ?? new CandidateChooser(Catalog, services);
        Candidates = new ConstraintCandidates(Catalog, _isEndpointRouting);
        _preflight = new Preflight(Catalog);
        if (registered is null)
        {
            var source = services.GetService<EndpointDataSource>();
            new StartupRules(services, Catalog).Report(EndpointSources.WithoutRepeatedBranches(source));
        }
    }

    public EndpointCatalog Catalog { get; }

    public CandidateChooser Chooser { get; }

    public ConstraintCandidates Candidates { get; }

    public static ConstraintAdapter Of(HttpContext context)
    {
        var mvc = context.RequestServices?.GetService<IOptions<MvcOptions>>()?.Value ?? NoApp;
        if (Apps.TryGetValue(mvc, out var adapter))
        {
            return adapter;
        }

        lock (Apps)
        {
            var services = mvc == NoApp ? NoServices : context.RequestServices!;
            return Apps.GetOrAdd(mvc, static (options, from) => new ConstraintAdapter(from, options), services);
        }
    }

    public static bool Accept(ISelector selector, ActionConstraintContext context)
    {
        if (!IsAskedByMvc(selector, context))
        {
            return HoldsAlone(selector, context);
        }

        // MVC makes a new list of candidates for each precedence, and for each routing pass.
        var http = context.RouteContext.HttpContext;
        var choice = http.Feature<ConstraintChoice>();
        if (choice is null || !ReferenceEquals(choice.Candidates, context.Candidates))
        {
            choice = Of(http).Choose(context);
            http.Features.Set(choice);
        }

        return choice.Accepted == context.CurrentCandidate.Action;
    }

    /// <returns>The result, and the endpoint that answers in place of any action if there is one.</returns>
    public async ValueTask<(RankResult Result, Endpoint? Answer)> SelectAsync(CandidateList candidates)
    {
        var context = candidates.Request.Context;
        if (Preflight.AnnouncedMethod(context.Request) is not null
            && await _preflight.AnswerAsync(candidates, (sibling, _) => AllowsHostAsync(context, sibling)) is { } preflight)
        {
            return (RankResult.NoMatch, preflight);
        }

        var result = await Chooser.RankAsync(candidates);
        while (result.Best.Length > 1 && ConstraintCandidates.RemoveLaterStages(candidates, result.Best))
        {
            result = await Chooser.RankAsync(candidates);
        }

        return (result, await Chooser.FinishAsync(candidates, result));
    }

    private static async Task<bool> AllowsHostAsync(HttpContext context, EndpointInfo info)
    {
        var set = new CandidateSet([info.Source], [[]], [0]);
        await new HostMatcherPolicy().ApplyAsync(context, set);
        return set.IsValidCandidate(0);
    }

    private static bool IsAskedByMvc(ISelector selector, ActionConstraintContext context)
    {
        if (context.Candidates is not { Count: > 0 } || context.RouteContext.HttpContext.Features is null)
        {
            return false;
        }

        var constraints = context.CurrentCandidate.Action?.ActionConstraints ?? [];
        return constraints.Any(constraint => ReferenceEquals(constraint, selector));
    }

    // The selector is not on the action: the app's own constraint, constraint provider or unit test is calling it.
    private static bool HoldsAlone(ISelector selector, ActionConstraintContext context)
    {
        var http = MockedRequests.Complete(context.RouteContext.HttpContext);
        var endpoint = new Endpoint(null, new(context.CurrentCandidate.Action ?? new ActionDescriptor(), selector), null);
        var adapter = Of(http);
        var (result, answer) = adapter.Select(adapter.Candidates.Alone(http, endpoint, context.RouteContext.RouteData.Values));
        if (answer is not null && result.Outcome != RankOutcome.NoMatch)
        {
            http.SetEndpoint(answer);
        }

        return answer is null && result.HasWinner;
    }

    // Lower routes are still to be tried, so only the response can tell that routing found nothing.
    private static void Turn404Into406(HttpContext http) => http.Response.OnStarting(() =>
    {
        var isRouted = http.GetEndpoint() is not null || http.Feature<IRoutingFeature>()?.RouteData?.Routers.Count > 0;
        if (!isRouted && http.Response.StatusCode == StatusCodes.Status404NotFound)
        {
            http.Response.StatusCode = StatusCodes.Status406NotAcceptable;
        }

        return Task.CompletedTask;
    });

    private static bool IsGuarded(ActionDescriptor action) =>
        action.FilterDescriptors.Any(descriptor => descriptor.Filter is GuardFilter);

    private ConstraintChoice Choose(ActionConstraintContext context)
    {
        var candidates = Candidates.From(context);
        try
        {
            return ChooseAmong(candidates, context);
        }
        catch (Exception exception) when (_isEndpointRouting && CandidateChooser.CanDefer(candidates))
        {
            context.RouteContext.HttpContext.SetEndpoint(Chooser.Defer(candidates, exception));
            return new ConstraintChoice(context.Candidates, null, null);
        }
    }

    private ConstraintChoice ChooseAmong(CandidateList candidates, ActionConstraintContext context)
    {
        var http = context.RouteContext.HttpContext;
        Candidates.NoteUnseen(candidates);
        var (result, answer) = Select(candidates);
        if (answer is null)
        {
            if (result.Outcome == RankOutcome.NoMatch
                && CandidateReport.Of(candidates, result).Exists(report => report.FailsOnAcceptAlone))
            {
                Turn404Into406(http);
            }

            return new ConstraintChoice(context.Candidates, result.Best is [var winner] ? winner.Info.Action : null, null);
        }

        if (_isEndpointRouting)
        {
            // DfaMatcher stops at a policy that has set an endpoint.
            http.SetEndpoint(answer);
            return new ConstraintChoice(context.Candidates, null, null);
        }

        // Rejecting all would run an action without selectors. So one is accepted, and its guard answers in its place.
        var guarded = candidates.All.Select(candidate => candidate.Info.Action!).FirstOrDefault(IsGuarded)
            ?? throw new BadHttpRequestException(answer.DisplayName!);
        return new ConstraintChoice(context.Candidates, guarded, answer);
    }

    // IActionConstraint.Accept is synchronous.
    private (RankResult Result, Endpoint? Answer) Select(CandidateList candidates)
    {
        var selecting = SelectAsync(candidates);
        var readsBody = candidates.Request.Context.Feature<RoutedBody>() is not null;
        if (readsBody && Interlocked.Exchange(ref _hasWarned, 1) == 0)
        {
            Log.BlockingFormRead(Catalog.Logger);
        }

        return selecting.AsTask().GetAwaiter().GetResult();
    }
}
