using ActionSelectors.Cors;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Matching;

/// <summary>The way in with <c>AddActionSelectors()</c>: leaves only the winner valid, or sets a refusal.</summary>
internal sealed class SelectorMatcherPolicy(Selection selection, IServiceProvider services)
    : MatcherPolicy, IEndpointSelectorPolicy, INodeBuilderPolicy
{
    private readonly PlanCache _plans = selection.Plans;
    private readonly OverloadFolder _folder = new(selection.Plans, services);

    // After all others (HTTP method -1000, host and content type -100, action constraints 100000, and the app's own),
    // so that the best of the candidates they leave wins.
    public override int Order => int.MaxValue;

    bool IEndpointSelectorPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        ContainsDynamicEndpoints(endpoints)
        || _folder.SelectorsTakePart(endpoints)
        || endpoints.Any(endpoint => Preflight.SpeaksForSelectedSibling(endpoint, selection.Urls));

    bool INodeBuilderPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        !ContainsDynamicEndpoints(endpoints) && _folder.CanFold(endpoints);

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) =>
        [new PolicyNodeEdge(nameof(ActionSelectors), _folder.Fold(endpoints))];

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        new SingleDestination(edges[0].Destination);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var choosing = selection.ChooseAsync(httpContext, candidates);
        if (!choosing.IsCompletedSuccessfully)
        {
            return AwaitChoice(choosing, httpContext, candidates);
        }

        Apply(choosing.Result, httpContext, candidates);
        return Task.CompletedTask;
    }

    private async Task AwaitChoice(ValueTask<Choice> choosing, HttpContext context, CandidateSet set) =>
        Apply(await choosing, context, set);

    private void Apply(Choice choice, HttpContext context, CandidateSet set)
    {
        if (choice.Answer is not null)
        {
            context.SetEndpoint(choice.Answer);
            return;
        }

        var verdict = choice.Verdict;
        if (verdict.Outcome == Outcome.NotOurs)
        {
            return;
        }

        for (var i = 0; i < set.Count; i++)
        {
            var stays = verdict.Outcome == Outcome.SeveralPlain
                ? i >= verdict.Tier.Start && set.IsValidCandidate(i) && !_plans[set[i].Endpoint].HasSelectors
                : i == verdict.Index;
            set.SetValidity(i, stays);
        }

        if (verdict.Winner is { } winner && set[verdict.Index] is var entry && entry.Endpoint != winner.Endpoint)
        {
            OverloadFolder.UseOwnDefaults(winner, entry.Values);
            set.ReplaceEndpoint(verdict.Index, winner.Endpoint, entry.Values);
        }
    }

    private sealed class SingleDestination(int destination) : PolicyJumpTable
    {
        public override int GetDestination(HttpContext httpContext) => destination;
    }
}
