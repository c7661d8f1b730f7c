using System.Runtime.CompilerServices;
using ActionSelectors.Common;
using ActionSelectors.Diagnostics;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Constraints;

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
    private int _hasWarned;

    private ConstraintAdapter(IServiceProvider services, MvcOptions mvc)
    {
        _isEndpointRouting = mvc.EnableEndpointRouting;
        var registered = services.GetService<CandidateSelector>();
        CandidateSelector = registered ?? new CandidateSelector(services);
        if (registered is null)
        {
            ConflictCheck.Check(services, CandidateSelector.Plans, CandidateSelector.Logger);
        }
    }

    public CandidateSelector CandidateSelector { get; }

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
        var http = context.RouteContext.HttpContext;
        var action = context.CurrentCandidate.Action;
        if (context.Candidates is not { Count: > 0 } || http.Features is null
            || action?.ActionConstraints?.Any(constraint => ReferenceEquals(constraint, selector)) != true)
        {
            return HoldsAlone(selector, context);
        }

        // MVC makes a new list of candidates for each precedence, and for each routing pass.
        var note = http.Feature<Note>();
        if (note is null || !ReferenceEquals(note.Candidates, context.Candidates))
        {
            note = Of(http).Decide(context);
            http.Features.Set(note);
        }

        return note.Accepted == action;
    }

    public ConstraintCandidates Alone(HttpContext context, Endpoint endpoint, RouteValueDictionary? values)
    {
        var rivals = new ConstraintCandidates(context.Request);
        rivals.CandidateList.Add(CandidateSelector.Plans[endpoint], values, 0);
        return rivals;
    }

    // The selector is not on the action: the app's own constraint, constraint provider or unit test is calling it.
    private static bool HoldsAlone(ISelector selector, ActionConstraintContext context)
    {
        var http = MockedRequests.Complete(context.RouteContext.HttpContext);
        var endpoint = new Endpoint(null, new(context.CurrentCandidate.Action ?? new ActionDescriptor(), selector), null);
        var adapter = Of(http);
        var verdict = adapter.Choose(adapter.Alone(http, endpoint, context.RouteContext.RouteData.Values));
        if (verdict.Outcome == Outcome.Refused)
        {
            http.SetEndpoint(verdict.Answer);
        }

        return verdict.Outcome is Outcome.Match or Outcome.Plain;
    }

    // Lower routes are still to be tried, so only the response can tell that routing found nothing.
    private static void Turn404Into406(HttpContext http) => http.Response.OnStarting(() =>
    {
        if (http.Response.StatusCode == StatusCodes.Status404NotFound && http.GetEndpoint() is null
            && http.Feature<IRoutingFeature>()?.RouteData?.Routers is not { Count: > 0 })
        {
            http.Response.StatusCode = StatusCodes.Status406NotAcceptable;
        }

        return Task.CompletedTask;
    });

    private Note Decide(ActionConstraintContext context)
    {
        var http = context.RouteContext.HttpContext;
        var rivals = ConstraintCandidates.From(context, CandidateSelector, _isEndpointRouting);
        var (outcome, leader, answer) = Choose(rivals);
        if (answer is null)
        {
            if (outcome == Outcome.NoMatch && CandidateReport.Of(rivals.CandidateList, isDecided: true).Exists(RefusalFactory.FailsOnAcceptAlone))
            {
                Turn404Into406(http);
            }

            return new Note(context.Candidates, rivals.CandidateList.Leaders.Count == 1 ? leader.Info.Action : null, null);
        }

        if (_isEndpointRouting)
        {
            // Routing stops at a policy that has set an endpoint.
            http.SetEndpoint(answer);
            return new Note(context.Candidates, null, null);
        }

        // Rejecting all would run a plain sibling. So one action is accepted, and its guard answers in its place.
        var guarded = rivals.CandidateList.Entrants.Select(entrant => entrant.Info.Action!)
            .FirstOrDefault(action => action.FilterDescriptors.Any(descriptor => descriptor.Filter is GuardFilter));
        return new Note(context.Candidates, guarded ?? throw new BadHttpRequestException(answer.DisplayName!), answer);
    }

    private SelectionResult Choose(ConstraintCandidates rivals)
    {
        var choosing = CandidateSelector.ChooseAsync(rivals);
        if (rivals.CandidateList.Request.Context.Feature<RoutedBody>() is not null && Interlocked.Exchange(ref _hasWarned, 1) == 0)
        {
            Log.BlockingFormRead(CandidateSelector.Logger);
        }

        return choosing.AsTask().GetAwaiter().GetResult();
    }

    /// <summary>What the first selector leaves for the others, and for the guard.</summary>
    /// <param name="Candidates">The candidates that were ranked.</param>
    /// <param name="Accepted">The action whose selectors answer yes.</param>
    /// <param name="Answer">What its guard runs in its place.</param>
    internal sealed record Note(IReadOnlyList<ActionSelectorCandidate> Candidates, ActionDescriptor? Accepted, Endpoint? Answer);
}
