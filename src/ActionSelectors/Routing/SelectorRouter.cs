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
    /// <param name="context">The request.</param>
    /// <param name="set">The framework's candidates.</param>
    /// <param name="node">Their place in the framework's route tree, if it is known.</param>
    /// <param name="policies">The matcher policies that come after ours.</param>
    /// <param name="isSwappedIn">Whether one of those has made the set, so that the framework will not choose from it.</param>
    public async Task RouteAsync(
        HttpContext context, CandidateSet set, RouteNode? node, IEndpointSelectorPolicy[] policies, bool isSwappedIn = false)
    {
        // 1. Read the candidates. If no selector takes part, the framework goes on as it would without this package.
        using var pooled = PooledCandidates.Rent(context.Request);
        var candidates = pooled.List;
        var hasFolded = CandidateSets.CopyTo(candidates, set, node, catalog.Endpoints);
        if (!hasFolded && !isSwappedIn && !AnyTakesPart(candidates))
        {
            return;
        }

        LaterPolicies? later = null;
        PolicyCall? deciding = null;
        Endpoint? refusal = null;
        RankResult result;
        try
        {
            // 2. Answer a CORS preflight, which stands for every action that the real request could reach.
            if (candidates.PreflightMethod is not null)
            {
                later = await LaterPolicies.CallAsync(candidates, set, policies, RankResult.NoMatch);
                if (await new PreflightRouter(_preflight, candidates, later, policies).AnswerAsync() is { } preflight)
                {
                    context.SetEndpoint(preflight);
                    return;
                }
            }

            // 3. Rank the candidates, and read the body if the best of them needs it.
            result = await chooser.RankAsync(candidates);

            if (policies.Length > 0)
            {
                // 4. Call the later policies. One may take over, with its own answer or with other endpoints.
                later ??= await LaterPolicies.CallAsync(candidates, set, policies, result);

                // 5. While they reject some candidates, remove those and rank again.
                while (!later.HaveTakenOver && await later.RemoveRejectedAsync(result, chooser.IsRefusal(candidates, result)))
                {
                    result = await chooser.RankAsync(candidates);
                }

                deciding = later.RestoreDecidingCall(result);
            }

            // 6. Finish: the winner's own limits, Vary and the log. A tie or a bad body gives a refusal.
            if (deciding is { ReplacesSelection: true })
            {
                chooser.Abandon(candidates);
            }
            else
            {
                refusal = await chooser.FinishAsync(candidates, result);
            }
        }
        catch (Exception exception) when (CandidateChooser.CanDefer(candidates))
        {
            context.SetEndpoint(chooser.Defer(candidates, exception));
            return;
        }

        // 7. Set the refusal or the winner. The framework's error for an ambiguous match is thrown from here, as it would be.
        if (refusal is not null)
        {
            context.SetEndpoint(refusal);
        }
        else if (deciding is { ResumeAt: { } next })
        {
            await RouteAsync(context, deciding.Set, null, policies[next..], isSwappedIn: true);
        }
        else if (deciding?.Answer is not null)
        {
            deciding.RestoreAnswer();
        }
        else if (result.HasWinner)
        {
            var best = deciding?.KeepOnly(result.Best) ?? CandidateSets.OfBest(candidates, result.Best, set);
            await endpointSelector.SelectAsync(context, best);
        }

        // DfaMatcher stops at a policy that has set an endpoint. Otherwise it goes on to the others.
        if (context.GetEndpoint() is null)
        {
            CandidateSets.RuleOutAll(set);
        }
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
}
