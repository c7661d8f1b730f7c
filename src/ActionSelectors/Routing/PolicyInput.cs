using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>The candidates that one <see cref="PolicyCall"/> shows the later policies, with their scores.</summary>
internal sealed class PolicyInput
{
    private readonly CandidateList _candidates;
    private int _nextScore;

    private PolicyInput(CandidateList candidates) => _candidates = candidates;

    public enum Contents
    {
        /// <summary>Only candidates whose selectors hold.</summary>
        Holding,

        /// <summary>All that the framework offered, since its best routes have no selector.</summary>
        Unchanged,

        /// <summary>Also candidates whose selectors do not hold.</summary>
        WithFailed,
    }

    public Contents Kind { get; private set; }

    public List<Item> Items { get; } = new(capacity: 2);

    /// <summary>Lists the candidates for the one call that the framework promises each policy.</summary>
    /// <param name="candidates">The candidates.</param>
    /// <param name="set">The framework's own set.</param>
    /// <param name="ranked">How ranking ended. For a preflight, which is not ranked, it is no match.</param>
    public static PolicyInput OfAll(CandidateList candidates, CandidateSet set, RankResult ranked)
    {
        var input = new PolicyInput(candidates);
        var startsWithoutSelectors = candidates.FirstTier() is { } tier && !candidates.HasSelectors(tier);
        if (startsWithoutSelectors || ranked.Outcome == RankOutcome.NoMatch)
        {
            input.AddAsOffered(set);
            input.Kind = startsWithoutSelectors ? Contents.Unchanged : Contents.WithFailed;
            return input;
        }

        input.AddBestFirst(ranked);
        var holding = input.Items.Count;
        input.AddThoseThatHoldAlone();
        input.Kind = input.Items.Count > holding ? Contents.WithFailed : Contents.Holding;
        return input;
    }

    /// <summary>Lists candidates that rank equal.</summary>
    public static PolicyInput OfEqual(CandidateList candidates, Candidate[] equal)
    {
        var input = new PolicyInput(candidates);
        input.AddEqual(equal);
        return input;
    }

    /// <summary>Lists an endpoint that routing has not offered.</summary>
    public static PolicyInput OfUnoffered(CandidateList candidates, Endpoint endpoint, RouteValueDictionary? values) =>
        new(candidates) { Items = { new Item(default, endpoint, new(values), 0, IsCertain: false) } };

    // As the framework would list them without this package, with no selector tested.
    private void AddAsOffered(CandidateSet set)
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

    private void AddRoute(int index)
    {
        var route = _candidates.Routes[index];
        var isCertain = !_candidates.HasSelectors(route.Tier);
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
            Items.Add(new Item(default, members?[i].Source ?? state.Endpoint, state.Values!, state.Score, IsCertain: false));
        }
    }

    private void AddBestFirst(RankResult ranked)
    {
        // Ranking that needs the body has stopped before it had tested all of its tier.
        var firstUntested = 0;
        if (ranked.IsDecided)
        {
            AddWinningTier(ranked);
            firstUntested = _candidates.EndOf(_candidates.RouteOf(ranked.Best[0]).Tier);
        }

        for (var tier = firstUntested; tier < _candidates.Routes.Length; tier = _candidates.EndOf(tier))
        {
            AddInOrder(CandidateRanker.Test(_candidates, tier));
        }
    }

    private void AddWinningTier(RankResult ranked)
    {
        AddEqual(ranked.Best);
        if (ranked.Holding.Count > ranked.Best.Length)
        {
            AddInOrder([.. ranked.Holding.ExceptBy(ranked.Best, each => each.Candidate)]);
        }
    }

    private void AddInOrder(List<RankedCandidate> holding)
    {
        foreach (var next in CandidateRanker.BestFirst(_candidates, holding))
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

    private void AddEqual(Candidate[] equal)
    {
        foreach (var candidate in equal)
        {
            Add(candidate, _nextScore, isCertain: true);
        }

        _nextScore++;
    }

    // A controller's [ParametersMatch] lapses if a policy rejects the action's overloads, as API versioning does with those
    // of other versions. So a policy that chooses among all candidates must see these too.
    private void AddThoseThatHoldAlone()
    {
        for (var tier = 0; tier < _candidates.Routes.Length; tier = _candidates.EndOf(tier))
        {
            if (!_candidates.DependsOnOverloads(tier))
            {
                continue;
            }

            foreach (var candidate in _candidates.InTier(tier).Where(HoldsOnlyAlone))
            {
                Add(candidate, _nextScore, isCertain: false);
            }

            _nextScore++;
        }
    }

    private bool HoldsOnlyAlone(Candidate candidate)
    {
        var request = _candidates.PointRequestAt(candidate.RouteIndex);
        var failsAmongOverloads = candidate.Info.Test(request, hasOverloads: true).Holds == Truth.No;
        if (!failsAmongOverloads || Items.Exists(item => item.Candidate == candidate))
        {
            return false;
        }

        return candidate.Info.Test(request, hasOverloads: false).Holds != Truth.No;
    }

    private void Add(Candidate candidate, int score, bool isCertain) =>
        Items.Add(new Item(candidate, candidate.Info.Endpoint, _candidates.OwnValues(candidate), score, isCertain));

    /// <summary>One entry of the policies' <see cref="CandidateSet"/>.</summary>
    /// <param name="Candidate">The candidate, or the default if routing had already ruled the endpoint out.</param>
    /// <param name="Endpoint">The endpoint.</param>
    /// <param name="Values">Its route values.</param>
    /// <param name="Score">Its rank, where less is better. As in the framework, a negative one marks it as invalid.</param>
    /// <param name="IsCertain">Whether its selectors are known to hold, and its score is its true rank.</param>
    internal readonly record struct Item(
        Candidate Candidate, Endpoint Endpoint, RouteValueDictionary Values, int Score, bool IsCertain);
}
