using System.Runtime.InteropServices;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Lists what the other policies are shown. It is reused.</summary>
internal sealed class PolicyInput(CandidateList candidates)
{
    private readonly List<Item> _items = [];
    private int _nextScore;

    public ReadOnlySpan<Item> Items => CollectionsMarshal.AsSpan(_items);

    public void Clear()
    {
        _items.Clear();
        _nextScore = 0;
    }

    /// <summary>Whether the best routes that the request reaches have no selector, so that none may take part at all.</summary>
    public bool StartsWithoutSelectors() => candidates.FirstTier() is { } tier && !candidates.HasSelectors(tier);

    /// <summary>Lists all candidates as the framework would without this package, with no selector tested.</summary>
    public void AddAll(CandidateSet set)
    {
        var route = 0;
        for (var i = 0; i < set.Count; i++)
        {
            if (set.IsValidCandidate(i))
            {
                AddRoute(route++);
            }
            else
            {
                AddInvalid(set[i]);
            }
        }
    }

    /// <summary>Lists the candidates whose selectors hold or may hold, best first.</summary>
    /// <param name="ranked">How ranking ended.</param>
    /// <returns>Whether it has added any that do not hold.</returns>
    public bool AddBestFirst(RankResult ranked)
    {
        // Ranking that needs the body has stopped before it had tested all of its tier.
        var firstUntested = ranked.IsDecided ? AddWinningTier(ranked) : 0;
        for (var tier = firstUntested; tier < candidates.Routes.Length; tier = candidates.EndOf(tier))
        {
            AddInOrder(CandidateRanker.Test(candidates, tier));
        }

        var holding = _items.Count;
        for (var tier = 0; tier < candidates.Routes.Length; tier = candidates.EndOf(tier))
        {
            if (candidates.DependsOnOverloads(tier))
            {
                AddThoseThatHoldAlone(tier);
            }
        }

        return _items.Count > holding;
    }

    /// <summary>Lists candidates that rank equal.</summary>
    public void AddEqual(Candidate[] equal)
    {
        foreach (var candidate in equal)
        {
            Add(candidate, _nextScore, isCertain: true);
        }

        _nextScore++;
    }

    /// <summary>Lists an endpoint that routing has not offered.</summary>
    public void AddUnoffered(Endpoint endpoint, RouteValueDictionary? values) =>
        _items.Add(new Item(default, endpoint, new(values), 0, IsCertain: false));

    private void Add(Candidate candidate, int score, bool isCertain) =>
        _items.Add(new Item(candidate, candidate.Info.Endpoint, candidates.OwnValues(candidate), score, isCertain));

    private void AddRoute(int index)
    {
        var route = candidates.Routes[index];
        var isCertain = !candidates.HasSelectors(route.Tier);
        foreach (var member in route.Group.Members)
        {
            Add(new Candidate(member, index), route.Score, isCertain);
        }
    }

    private void AddInvalid(CandidateState state)
    {
        var members = FoldedOverloads.Of(state.Endpoint)?.Group.Members;
        for (var i = 0; i < (members?.Length ?? 1); i++)
        {
            _items.Add(new Item(default, members?[i].Source ?? state.Endpoint, state.Values!, state.Score, IsCertain: false));
        }
    }

    /// <returns>The next tier.</returns>
    private int AddWinningTier(RankResult ranked)
    {
        AddEqual(ranked.Best);
        if (ranked.Holding.Count > ranked.Best.Length)
        {
            AddInOrder([.. ranked.Holding.Where(each => !ranked.Best.Contains(each.Candidate))]);
        }

        return candidates.EndOf(candidates.RouteOf(ranked.Best[0]).Tier);
    }

    private void AddInOrder(List<RankedCandidate> holding)
    {
        foreach (var next in CandidateRanker.BestFirst(candidates, holding))
        {
            if (next.IsDecided)
            {
                AddEqual(next.Best);
            }
            else
            {
                // Its true rank is not known, so no policy must take it for the equal of another.
                Add(next.Best[0], _nextScore++, isCertain: false);
            }
        }
    }

    // A controller's [ParametersMatch] lapses if a policy rejects the action's overloads, as API versioning does with those
    // of other versions. So a policy that chooses among all candidates must see these too.
    private void AddThoseThatHoldAlone(int tier)
    {
        foreach (var candidate in candidates.InTier(tier))
        {
            var request = candidates.ValuesFor(candidate.Route);
            var failsAmongOverloads = candidate.Info.Test(request, hasOverloads: true).Holds == Truth.No;
            if (failsAmongOverloads && !IsListed(candidate)
                && candidate.Info.Test(request, hasOverloads: false).Holds != Truth.No)
            {
                Add(candidate, _nextScore, isCertain: false);
            }
        }

        _nextScore++;
    }

    private bool IsListed(Candidate candidate) => _items.Exists(item => item.Candidate == candidate);

    /// <summary>One entry of the policies' <see cref="CandidateSet"/>.</summary>
    /// <param name="Candidate">The candidate, or the default if routing had already ruled the endpoint out.</param>
    /// <param name="Endpoint">The endpoint.</param>
    /// <param name="Values">Its route values.</param>
    /// <param name="Score">Its rank, where less is better. As in the framework, a negative one marks it as invalid.</param>
    /// <param name="IsCertain">Whether its selectors are known to hold, and its score is its true rank.</param>
    internal readonly record struct Item(
        Candidate Candidate, Endpoint Endpoint, RouteValueDictionary Values, int Score, bool IsCertain);
}
