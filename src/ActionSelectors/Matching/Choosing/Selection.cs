using ActionSelectors.Binding;
using ActionSelectors.Caching;
using ActionSelectors.Cors;
using ActionSelectors.Diagnostics;
using ActionSelectors.Forms;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching;

/// <summary>
/// Takes one request from its candidates to a choice. Both the matcher policy and the constraint adapter call it.
/// </summary>
internal sealed class Selection
{
    private readonly FormPolicy _forms;
    private readonly Preflight _preflight;
    private readonly Refusals _refusals;

    public Selection(IServiceProvider services)
    {
        Options = services.GetService<IOptions<ActionSelectorOptions>>()?.Value ?? new();
        Logger = (services.GetService<ILoggerFactory>() ?? NullLoggerFactory.Instance).CreateLogger("ActionSelectors.Matching");
        var usesOutputCache = services.GetService<IServiceProviderIsService>()?.IsService(typeof(IOutputCacheStore)) == true;
        Plans = new PlanCache(Options.MatchParameters, usesOutputCache);
        Urls = new UrlIndex(services.GetService<EndpointDataSource>(), Plans);
        _forms = new FormPolicy(services, Options.MaxFormSize);
        _refusals = new Refusals(Logger);
        _preflight = new Preflight(Plans, Urls, Logger);
    }

    public ActionSelectorOptions Options { get; }

    public ILogger Logger { get; }

    public PlanCache Plans { get; }

    public UrlIndex Urls { get; }

    /// <summary>Chooses among <paramref name="set"/>. It completes synchronously unless it must wait for a form.</summary>
    public ValueTask<Choice> ChooseAsync(HttpContext context, CandidateSet set)
    {
        if (Preflight.IsRequested(context.Request) && _preflight.Concerns(context.Request, set))
        {
            return AnswerPreflightAsync(context, set);
        }

        var request = new RequestValues(context.Request);
        var verdict = Contest.Decide(set, Plans, ref request);
        return verdict.Outcome switch
        {
            Outcome.NotOurs => new(new Choice(verdict)),
            Outcome.NeedsForm => ChooseByFormAsync(context, set, request),
            _ => new(Conclude(context, set, verdict, in request)),
        };
    }

    private async ValueTask<Choice> AnswerPreflightAsync(HttpContext context, CandidateSet set) =>
        new(default, await _preflight.AnswerAsync(context, set));

    private async ValueTask<Choice> ChooseByFormAsync(HttpContext context, CandidateSet set, RequestValues request)
    {
        var form = RoutedForm.Of(context);
        var fault = await form.ReadAsync(WidestBudget(form, set, request));
        var isReExecuted = IsReExecuted(context);
        if (fault is not null && !isReExecuted)
        {
            return new Choice(default, _refusals.UnreadableForm(context, fault, Survey.Take(set, Plans, request)));
        }

        request.Form = form.Form ?? FormCollection.Empty;
        var verdict = Contest.Decide(set, Plans, ref request);
        if (isReExecuted)
        {
            return Conclude(context, set, verdict, in request);
        }

        if (verdict.Winner is { } winner)
        {
            fault = await form.HandToAsync(_forms.BudgetOf(winner.Limits, form.ServerLimit))
                ?? _forms.CheckBindable(form.Form!, winner.Action);
        }
        else
        {
            form.Release();
        }

        return fault is null
            ? Conclude(context, set, verdict, in request)
            : new Choice(default, _refusals.UnreadableForm(context, fault, Survey.Take(set, Plans, request)));
    }

    // An error page is on its way, and refusing the form would hide it.
    public static bool IsReExecuted(HttpContext context) =>
        context.Feature<IExceptionHandlerFeature>() is not null || context.Feature<IStatusCodeReExecuteFeature>() is not null;

    private FormBudget WidestBudget(RoutedForm form, CandidateSet set, in RequestValues request)
    {
        FormLimits? shared = null;
        for (var i = 0; i < set.Count; i++)
        {
            if (!set.IsValidCandidate(i))
            {
                continue;
            }

            var limits = Plans[set[i].Endpoint].SharedLimits;
            if (limits is null || (shared is not null && shared != limits))
            {
                return WidestBudget(Survey.Take(set, Plans, request), form.ServerLimit);
            }

            shared = limits;
        }

        return _forms.BudgetOf(shared!, form.ServerLimit);
    }

    private FormBudget WidestBudget(List<Finding> findings, long? serverLimit) =>
        findings.Where(finding => finding.CanWin)
            .Select(finding => _forms.BudgetOf(finding.Candidate.Limits, serverLimit))
            .Aggregate(_forms.Widest);

    private Choice Conclude(HttpContext context, CandidateSet set, Verdict verdict, in RequestValues request)
    {
        SelectionTrace.Of(context)?.Findings.AddRange(Survey.Take(set, Plans, request));
        for (var i = 0; i < verdict.Tier.End; i++)
        {
            var known = i >= verdict.Tier.Start ? verdict.Tier.OnlyPlan : null;
            if (set.IsValidCandidate(i) && (known ?? Plans[set[i].Endpoint]).VaryHeaders is { Length: > 0 } headers)
            {
                ResponseVary.Add(context, headers);
            }
        }

        if (verdict.Outcome == Outcome.Tie)
        {
            return new Choice(verdict, _refusals.Tie(Survey.Take(set, Plans, request)));
        }

        if (verdict.Outcome == Outcome.NoMatch || IsFallback(context, set, verdict))
        {
            return new Choice(verdict, _refusals.NoMatch(context, Survey.Take(set, Plans, request), Options.NoMatch));
        }

        if (verdict.Winner is { } winner)
        {
            Log.Matched(Logger, winner.Name);
            HandlerClicks.Supply(winner, in request);
        }

        return new Choice(verdict);
    }

    // A fallback that wins in the first tier was chosen by selectors of its own.
    private static bool IsFallback(HttpContext context, CandidateSet set, Verdict verdict) =>
        verdict is { Winner: { } winner, Tier.Start: > 0 }
        && (winner.Precedence.IsFallback || FallbackMarkerPolicy.IsDynamicFallback(context, set, verdict.Index));
}
