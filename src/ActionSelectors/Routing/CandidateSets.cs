using System.Runtime.CompilerServices;
using ActionSelectors.Common;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Translates between the framework's <see cref="CandidateSet"/> and a <see cref="CandidateList"/>.</summary>
internal static class CandidateSets
{
    private static readonly ConditionalWeakTable<Endpoint, Endpoint> RuledOut = [];

    public static IEnumerable<Endpoint> EndpointsOf(CandidateSet set) =>
        Enumerable.Range(0, set.Count).Select(i => set[i].Endpoint).OfType<Endpoint>();

    /// <returns>Whether a valid candidate is a folded endpoint, on which routing must not end.</returns>
    public static bool CopyTo(CandidateList candidates, CandidateSet set, RouteNode? node, EndpointCache endpoints)
    {
        var hasFolded = false;
        for (var i = 0; i < set.Count; i++)
        {
            if (!set.IsValidCandidate(i))
            {
                continue;
            }

            var folded = FoldedOverloads.Of(set[i].Endpoint);
            var group = folded?.Group ?? endpoints[set[i].Endpoint];
            var isFallbackRoute = group.Precedence.Order == Precedence.FallbackOrder || node?.IsFallbackRoute(set, i) == true;
            candidates.Add(group, set[i].Values, set[i].Score, isFallbackRoute);
            hasFolded |= folded is not null;
        }

        return hasFolded;
    }

    /// <summary>
    /// Gives the best candidates as a set. For one candidate, the framework's own set is used again.
    /// </summary>
    public static CandidateSet OfBest(CandidateList candidates, Candidate[] best, CandidateSet set)
    {
        if (best is not [var winner])
        {
            return OfSeveral(candidates, best);
        }

        var route = candidates.RouteOf(winner);
        if (route is { Group.Members.Length: > 1, Values: not null })
        {
            winner.Info.RestoreDefaults(route.Values);
        }

        for (var i = 0; i < set.Count; i++)
        {
            set.SetValidity(i, i == 0);
        }

        set.ReplaceEndpoint(0, winner.Info.Endpoint, route.Values);
        return set;
    }

    /// <summary>
    /// Leaves nothing to choose for the policies that the framework calls when no endpoint is set. The endpoints lose their
    /// metadata too, from which <c>HttpMethodMatcherPolicy</c> would make a 405 even of invalid candidates.
    /// </summary>
    public static void RuleOutAll(CandidateSet set)
    {
        for (var i = 0; i < set.Count; i++)
        {
            if (set[i].Endpoint is { } endpoint)
            {
                set.ReplaceEndpoint(i, RuledOut.GetValue(endpoint, WithoutMetadata), set[i].Values);
                set.SetValidity(i, false);
            }
        }
    }

    private static CandidateSet OfSeveral(CandidateList candidates, Candidate[] best) => new(
        [.. best.Select(candidate => candidate.Info.Endpoint)],
        [.. best.Select(candidates.OwnValues)],
        [.. best.Select(candidate => candidates.RouteOf(candidate).Score)]);

    private static Endpoint WithoutMetadata(Endpoint endpoint) => endpoint.CopyWith(NotFoundAsync, null, endpoint.DisplayName);

    private static Task NotFoundAsync(HttpContext context)
    {
        context.Response.StatusCode = StatusCodes.Status404NotFound;
        return Task.CompletedTask;
    }
}
