using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Finds, with the later policies, the actions that a CORS preflight stands for.</summary>
internal sealed class PreflightRouter(Preflight preflight, Workspace workspace, IEndpointSelectorPolicy[] policies)
{
    private CandidateList Candidates => workspace.Candidates;

    /// <returns>The endpoint that answers the preflight, or <see langword="null"/> if it is routed like any request.</returns>
    public async Task<Endpoint?> AnswerAsync(CandidateQuestions questions)
    {
        if (questions.Shared.IsFinal || KeptRouteWithoutSelectors(questions.Shared.Call))
        {
            return null;
        }

        await questions.RemoveRejectedAsync(Candidates.All);
        return await preflight.AnswerAsync(Candidates, CanReachAsync);
    }

    private bool KeptRouteWithoutSelectors(PolicyCall shared)
    {
        var kept = Candidates.All.FirstOrDefault(shared.Kept);
        if (kept.Info is null || preflight.HasSelectedSibling(kept.Info.Source))
        {
            return false;
        }

        var tiers = Candidates.Routes[..(kept.Route + 1)].ToArray().Select(route => route.Tier);
        return !tiers.Any(Candidates.HasSelectors);
    }

    // The built-in policies would judge the preflight's own method, content type and headers. Only its host is the real one.
    private async Task<bool> CanReachAsync(EndpointInfo sibling, RouteValueDictionary? values)
    {
        var appPolicies = policies.Where(policy => !MatcherPolicies.IsBuiltIn(policy));
        workspace.Input.AddUnoffered(sibling.Source, values);
        var call = await workspace.CallAsync([new HostMatcherPolicy(), .. appPolicies]);
        return call.HasValid;
    }
}
