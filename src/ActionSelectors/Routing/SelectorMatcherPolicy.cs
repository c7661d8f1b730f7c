using ActionSelectors.Matching;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// The way in with <c>AddActionSelectors()</c>. It goes before the policies that could discard one of several equal
/// candidates, and finishes routing itself: they are shown only the candidate that would win.
/// </summary>
internal sealed class SelectorMatcherPolicy(CandidateSelector chooser, Slots slots, EndpointSelector selector)
    : MatcherPolicy, IEndpointSelectorPolicy
{
    // Unlike null, it is safe for any policy to look at.
    private static readonly Endpoint Spent = new(null, null, "A candidate that selectors have ruled out");

    [ThreadStatic]
    private static PolicyReferee? _idle;

    public override int Order => Slots.PolicyOrder;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        ContainsDynamicEndpoints(endpoints)
        || endpoints.Any(endpoint => slots[endpoint].IsOurs || (slots[endpoint].Plan.HasSelectors && endpoints.Count > 1));

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var referee = _idle ?? new PolicyReferee();
        _idle = null;
        if (referee.Load(httpContext, candidates, slots))
        {
            return RouteAsync(httpContext, candidates, referee);
        }

        _idle = referee.Clear();
        return Task.CompletedTask;
    }

    private async Task RouteAsync(HttpContext context, CandidateSet candidates, PolicyReferee referee)
    {
        var verdict = await chooser.ChooseAsync(referee);
        if (verdict.Answer is not null)
        {
            context.SetEndpoint(verdict.Answer);
        }
        else if (verdict.Outcome != Outcome.NoMatch)
        {
            await selector.SelectAsync(context, referee.Trial.Last);
        }
        else if (!referee.CandidateList.Entrants.Any())
        {
            await AskWhyNoneAsync(context, candidates);
        }

        // Routing stops at a policy that has set an endpoint. Otherwise the others run, and must find nothing to judge.
        if (context.GetEndpoint() is null)
        {
            for (var i = 0; i < candidates.Count; i++)
            {
                candidates.ReplaceEndpoint(i, Spent, null);
                candidates.SetValidity(i, false);
            }
        }

        _idle = referee.Clear();
    }

    // Shows the policies all that they would have seen, for one of them to set its 405 or other answer.
    private ValueTask AskWhyNoneAsync(HttpContext context, CandidateSet set)
    {
        var all = (
            from i in Enumerable.Range(0, set.Count)
            let slot = set[i].Endpoint is { } endpoint ? slots[endpoint] : null
            from endpoint in slot?.Plan.Members.Select(member => member.Source) ?? [null!]
            select (Slot: slot, Endpoint: endpoint, set[i].Values, set[i].Score)).ToList();
        return Trial.RunAsync(
            context,
            new([.. all.Select(e => e.Endpoint)], [.. all.Select(e => e.Values!)], [.. all.Select(e => e.Score)]),
            slots.Union(all.Select(e => e.Slot).OfType<Slot>()));
    }
}
