using System.Runtime.CompilerServices;
using ActionSelectors.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching;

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

    private readonly Selection _selection;
    private readonly bool _isEndpointRouting;
    private int _hasWarned;

    private ConstraintAdapter(IServiceProvider services, MvcOptions mvc)
    {
        _isEndpointRouting = mvc.EnableEndpointRouting;
        var registered = services.GetService<Selection>();
        _selection = registered ?? new Selection(services);
        if (registered is null)
        {
            StartupCheck.Run(services, _selection);
        }
    }

    public static ConstraintAdapter Of(HttpContext context)
    {
        var services = context.RequestServices ?? NoServices;
        var mvc = services.GetService<IOptions<MvcOptions>>()?.Value ?? NoApp;
        if (Apps.TryGetValue(mvc, out var adapter))
        {
            return adapter;
        }

        lock (Apps)
        {
            return Apps.GetOrAdd(mvc, static (options, from) => new ConstraintAdapter(from, options), services);
        }
    }

    public static bool Accept(SelectorAttribute selector, ActionConstraintContext context)
    {
        var http = context.RouteContext.HttpContext;
        var action = context.CurrentCandidate.Action;
        if (action?.ActionConstraints?.Any(constraint => ReferenceEquals(constraint, selector)) != true)
        {
            return HoldsAlone(selector, context);
        }

        // MVC makes a new list of candidates for each precedence, and for each routing pass.
        var decision = http.Features.Get<Decision>();
        if (decision is null || !ReferenceEquals(decision.Candidates, context.Candidates))
        {
            decision = Of(http).Decide(context);
            http.Features.Set(decision);
        }

        return decision.Accepted == action;
    }

    public ValueTask<Choice> ChooseAloneAsync(HttpContext context, ActionDescriptor action, RouteValueDictionary values) =>
        _selection.ChooseAsync(context, new CandidateSet([ActionEndpoint.For(action)], [values], [0]));

    // The selector is not on the action: the app's own constraint, constraint provider or unit test is calling it.
    private static bool HoldsAlone(SelectorAttribute selector, ActionConstraintContext context)
    {
        var http = context.RouteContext.HttpContext;
        var endpoint = new Endpoint(null, new(context.CurrentCandidate.Action ?? new ActionDescriptor(), selector), null);
        var choice = Of(http).Choose(http, new CandidateSet([endpoint], [context.RouteContext.RouteData.Values], [0]));
        if (choice.Answer is not null && choice.Verdict.Outcome != Outcome.NoMatch)
        {
            http.SetEndpoint(choice.Answer);
        }

        return choice.Verdict.Winner is not null;
    }

    private Decision Decide(ActionConstraintContext context)
    {
        var http = context.RouteContext.HttpContext;
        var set = Rivals.From(context, _selection.Urls, _isEndpointRouting);
        var (verdict, answer) = Choose(http, set);
        if (answer is null)
        {
            return new Decision(context.Candidates, verdict.Winner?.Action, null);
        }

        if (_isEndpointRouting)
        {
            // Routing stops at a policy that has set an endpoint.
            http.SetEndpoint(answer);
            return new Decision(context.Candidates, null, null);
        }

        // Rejecting all would run a plain sibling. So one action is accepted, and its guard answers in its place.
        var guarded = Enumerable.Range(0, set.Count)
            .Select(i => set[i].Endpoint.Metadata.GetRequiredMetadata<ActionDescriptor>())
            .FirstOrDefault(action => action.FilterDescriptors.Any(descriptor => descriptor.Filter is GuardFilter));
        return new Decision(context.Candidates, guarded ?? throw new BadHttpRequestException(answer.DisplayName!), answer);
    }

    private Choice Choose(HttpContext context, CandidateSet set)
    {
        var choosing = _selection.ChooseAsync(context, set);
        if (context.Features.Get<Forms.RoutedForm>() is not null && Interlocked.Exchange(ref _hasWarned, 1) == 0)
        {
            Log.BlockingFormRead(_selection.Logger);
        }

        return choosing.AsTask().GetAwaiter().GetResult();
    }

    /// <param name="Candidates">The candidates that were ranked.</param>
    /// <param name="Accepted">The action whose selectors answer yes.</param>
    /// <param name="Answer">What its guard runs in its place.</param>
    internal sealed record Decision(
        IReadOnlyList<ActionSelectorCandidate> Candidates, ActionDescriptor? Accepted, Endpoint? Answer);
}
