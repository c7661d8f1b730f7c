using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Finds, with the later policies, the actions that a CORS preflight stands for.</summary>
internal sealed class PreflightRouter(
    Preflight preflight, CandidateList candidates, LaterPolicies later, IEndpointSelectorPolicy[] policies)
{
    /// <returns>The endpoint that answers the preflight, or <see langword="null"/> if it is routed like any request.</returns>
    public async Task<Endpoint?> AnswerAsync()
    {
        if (later.HaveTakenOver || KeptRouteWithoutSelectors())
        {
            return null;
        }

        await later.RemoveRejectedAsync(candidates.All);
        return await preflight.AnswerAsync(candidates, CanReachAsync);
    }

    private bool KeptRouteWithoutSelectors()
    {
        var kept = candidates.All.FirstOrDefault(later.Kept);
        if (kept.Info is null || preflight.HasSelectedSibling(kept.Info.Source))
        {
            return false;
        }

        return !candidates.HasSelectorsBefore(kept.RouteIndex + 1);
    }

    // The built-in policies would judge the preflight's own method, content type and headers. Only its host is the real one.
    private async Task<bool> CanReachAsync(EndpointInfo sibling, RouteValueDictionary? values)
    {
        var appPolicies = policies.Where(policy => !MatcherPolicies.IsBuiltIn(policy));
        var input = PolicyInput.OfUnoffered(candidates, sibling.Source, values);
        var call = await later.AskAsync(input, [new HostMatcherPolicy(), .. appPolicies]);
        return call.HasValid;
    }
}
