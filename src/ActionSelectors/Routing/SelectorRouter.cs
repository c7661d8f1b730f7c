using ActionSelectors.Matching;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Takes a request from the framework's candidates to its endpoint, through selection and the later policies.</summary>
internal sealed class SelectorRouter(CandidateSelector selector, EndpointSelector endpointSelector)
{
    // Reused, so that choosing allocates nothing.
    [ThreadStatic]
    private static PolicyRunner? _idle;

    /// <summary>Whether any request to these endpoints may need <see cref="RouteAsync"/>.</summary>
    public bool MayNeedSelection(IReadOnlyList<Endpoint> endpoints)
    {
        if (endpoints.Any(endpoint => FoldedOverloads.Of(endpoint) is not null))
        {
            return true;
        }

        var hasOverloads = endpoints.Count > 1;
        return endpoints.Select(selector.Endpoints.InfoOf).Any(info => TakesPart(info, hasOverloads, isPreflight: true));
    }

    /// <summary>
    /// Sets the request's endpoint, or rules out all candidates. If no selector takes part, it changes nothing.
    /// </summary>
    public Task RouteAsync(HttpContext context, CandidateSet set, RouteNode? node, IEndpointSelectorPolicy[] policies)
    {
        var runner = Rent(context, set, policies);
        var hasFolded = CandidateSets.CopyTo(runner.Candidates, set, node, selector.Endpoints);
        if (hasFolded || AnyTakesPart(runner.Candidates))
        {
            return SelectAsync(context, runner);
        }

        Return(runner);
        return Task.CompletedTask;
    }

    private static void Return(PolicyRunner runner)
    {
        runner.Clear();
        _idle = runner;
    }

    private PolicyRunner Rent(HttpContext context, CandidateSet set, IEndpointSelectorPolicy[] policies)
    {
        var runner = _idle ?? new PolicyRunner();
        _idle = null;
        runner.Start(selector, context, set, policies);
        return runner;
    }

    private bool AnyTakesPart(CandidateList candidates)
    {
        for (var i = 0; i < candidates.Routes.Length; i++)
        {
            var route = candidates.Routes[i];
            var info = route.Group.Members[0];
            var hasOverloads = route.Group.DependsOnOverloads && candidates.HasOverloads(route.Tier);
            if (candidates.Contains(new(info, i)) && TakesPart(info, hasOverloads, candidates.PreflightMethod is not null))
            {
                return true;
            }
        }

        return false;
    }

    private bool TakesPart(EndpointInfo info, bool hasOverloads, bool isPreflight)
    {
        // A handler gets its [FromButton] values from a wrapper, which must be swapped in even if it has no selector.
        if (info.Declaration.InForce(hasOverloads) is not null || info.Declaration.BindsButton)
        {
            return true;
        }

        return isPreflight && selector.Preflight.HasSelectedSibling(info);
    }

    private async Task SelectAsync(HttpContext context, PolicyRunner runner)
    {
        var candidates = runner.Candidates;
        Choice choice;
        try
        {
            choice = await ChooseAsync(runner);
        }
        catch (Exception exception) when (CandidateSelector.CanDefer(candidates))
        {
            choice = new Choice(selector.Defer(candidates, exception));
        }

        if (choice.StandIn is not null)
        {
            context.SetEndpoint(choice.StandIn);
        }
        else if (choice.Pass is { ResumeAt: { } next })
        {
            await SelectAgainAsync(context, choice.Pass.Set, runner.Policies[next..]);
        }
        else if (choice.Pass?.Answer is not null)
        {
            choice.Pass.RestoreAnswer();
        }
        else if (candidates.Best.Count > 0)
        {
            var best = choice.Pass?.KeepOnly(candidates.Best) ?? CandidateSets.OfBest(candidates, runner.Set);
            await endpointSelector.SelectAsync(context, best);
        }

        // DfaMatcher stops at a policy that has set an endpoint. Otherwise it goes on to the others.
        if (context.GetEndpoint() is null)
        {
            CandidateSets.RuleOutAll(runner.Set);
        }

        Return(runner);
    }

    private async ValueTask<Choice> ChooseAsync(PolicyRunner runner)
    {
        var candidates = runner.Candidates;
        if (candidates.PreflightMethod is not null && await runner.AnswerPreflightAsync() is { } preflight)
        {
            return new Choice(preflight);
        }

        var result = await selector.RankAsync(candidates);
        PolicyPass? pass = null;
        if (runner.Policies.Length > 0)
        {
            result = await runner.ApplyAsync(result);
            pass = runner.Commit(result);
        }

        if (pass is { ReplacesSelection: true })
        {
            selector.Abandon(candidates);
            return new Choice(null, pass);
        }

        return new Choice(await selector.FinishAsync(candidates, result), pass);
    }

    // What a policy swapped in has selectors too, so selection starts again with the policies that are left.
    private Task SelectAgainAsync(HttpContext context, CandidateSet set, IEndpointSelectorPolicy[] policies)
    {
        var runner = Rent(context, set, policies);
        CandidateSets.CopyTo(runner.Candidates, set, null, selector.Endpoints);
        return SelectAsync(context, runner);
    }

    /// <summary>How selection ended.</summary>
    /// <param name="StandIn">The endpoint that answers in place of the candidates, if any does.</param>
    /// <param name="Pass">The call of the other policies that decided, if any did.</param>
    private readonly record struct Choice(Endpoint? StandIn, PolicyPass? Pass = null);
}
