using ActionSelectors.Matching;
using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Takes a request from the framework's candidates to its endpoint, through selection and the later policies.</summary>
internal sealed class SelectorRouter(EndpointCatalog catalog, CandidateChooser chooser, EndpointSelector endpointSelector)
{
    private readonly Preflight _preflight = new(catalog);

    /// <summary>Whether any request to these endpoints may need <see cref="RouteAsync"/>.</summary>
    public bool MayNeedSelection(IReadOnlyList<Endpoint> endpoints)
    {
        if (FoldedOverloads.AreAmong(endpoints))
        {
            return true;
        }

        var hasOverloads = endpoints.Count > 1;
        var declaring = endpoints.Where(catalog.Endpoints.MayDeclare).Select(catalog.Endpoints.InfoOf);
        return declaring.Any(info => TakesPart(info, hasOverloads)) || endpoints.Any(_preflight.HasSelectedSibling);
    }

    /// <summary>
    /// Sets the request's endpoint, or rules out all candidates. If no selector takes part, it changes nothing.
    /// </summary>
    public Task RouteAsync(HttpContext context, CandidateSet set, RouteNode? node, IEndpointSelectorPolicy[] policies)
    {
        var workspace = Workspace.Rent(context.Request);
        var hasFolded = CandidateSets.CopyTo(workspace.Candidates, set, node, catalog.Endpoints);
        if (hasFolded || AnyTakesPart(workspace.Candidates))
        {
            return SelectAsync(workspace, set, policies);
        }

        workspace.Return();
        return Task.CompletedTask;
    }

    // A handler gets its [FromButton] values from a wrapper, which must be swapped in even if it has no selector.
    private static bool TakesPart(EndpointInfo info, bool hasOverloads) =>
        info.Declaration.InForce(hasOverloads) is not null || info.Declaration.BindsButton;

    private bool AnyTakesPart(CandidateList candidates)
    {
        for (var i = 0; i < candidates.Routes.Length; i++)
        {
            var route = candidates.Routes[i];
            var info = route.Group.Members[0];
            var hasOverloads = route.Group.DependsOnOverloads && candidates.HasOverloads(route.Tier);
            var answersForSibling = candidates.PreflightMethod is not null && _preflight.HasSelectedSibling(info.Source);
            if ((TakesPart(info, hasOverloads) || answersForSibling) && candidates.Contains(new(info, i)))
            {
                return true;
            }
        }

        return false;
    }

    private async Task SelectAsync(Workspace workspace, CandidateSet set, IEndpointSelectorPolicy[] policies)
    {
        var context = workspace.Context;
        var candidates = workspace.Candidates;
        Choice choice;
        try
        {
            choice = await ChooseAsync(workspace, set, policies);
        }
        catch (Exception exception) when (CandidateChooser.CanDefer(candidates))
        {
            choice = new Choice(chooser.Defer(candidates, exception));
        }

        if (choice.StandIn is not null)
        {
            context.SetEndpoint(choice.StandIn);
        }
        else if (choice.Call is { ResumeAt: { } next })
        {
            await SelectAgainAsync(context, choice.Call.Set, policies[next..]);
        }
        else if (choice.Call?.Answer is not null)
        {
            choice.Call.RestoreAnswer();
        }
        else if (choice.Best is [_, ..] winners)
        {
            var best = choice.Call?.KeepOnly(winners) ?? CandidateSets.OfBest(candidates, winners, set);
            await endpointSelector.SelectAsync(context, best);
        }

        // DfaMatcher stops at a policy that has set an endpoint. Otherwise it goes on to the others.
        if (context.GetEndpoint() is null)
        {
            CandidateSets.RuleOutAll(set);
        }

        workspace.Return();
    }

    private async ValueTask<Choice> ChooseAsync(Workspace workspace, CandidateSet set, IEndpointSelectorPolicy[] policies)
    {
        var candidates = workspace.Candidates;
        CandidateQuestions? questions = null;
        if (candidates.PreflightMethod is not null)
        {
            questions = new(chooser, workspace, policies, await SharedCall.MakeAsync(workspace, set, policies, ranked: null));
            if (await new PreflightRouter(_preflight, workspace, policies).AnswerAsync(questions) is { } preflight)
            {
                return new Choice(preflight);
            }
        }

        var result = await chooser.RankAsync(candidates);
        PolicyCall? call = null;
        if (policies.Length > 0)
        {
            questions ??= new(chooser, workspace, policies, await SharedCall.MakeAsync(workspace, set, policies, result));
            (result, call) = await questions.SettleAsync(result);
        }

        if (call is { ReplacesSelection: true })
        {
            chooser.Abandon(candidates);
            return new Choice(null, call);
        }

        return new Choice(await chooser.FinishAsync(candidates, result), call, result.Best);
    }

    // What a policy swapped in has selectors too, so selection starts again with the policies that are left.
    private Task SelectAgainAsync(HttpContext context, CandidateSet set, IEndpointSelectorPolicy[] policies)
    {
        var workspace = Workspace.Rent(context.Request);
        CandidateSets.CopyTo(workspace.Candidates, set, null, catalog.Endpoints);
        return SelectAsync(workspace, set, policies);
    }

    /// <summary>How selection ended.</summary>
    /// <param name="StandIn">The endpoint that answers in place of the candidates, if any does.</param>
    /// <param name="Call">The call of the other policies that decided, if any did.</param>
    /// <param name="Best">The candidates that rank highest.</param>
    private readonly record struct Choice(Endpoint? StandIn, PolicyCall? Call = null, Candidate[]? Best = null);
}
