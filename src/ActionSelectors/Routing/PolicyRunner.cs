using ActionSelectors.Matching;
using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// Calls the later policies for one request. Each is called once, with all candidates, as the framework promises. Only if
/// that discards the best are candidates shown one at a time, which tells a rejection from "keep the first".
/// </summary>
internal sealed class PolicyRunner
{
    private readonly Dictionary<Candidate, PolicyPass> _alone = [];
    private readonly PolicyFeatures _features = new();
    private readonly PolicyInput _input;
    private CandidateSelector _selector = null!;
    private PolicyPass? _shared;
    private SharedInput _sharedInput;
    private bool _hasRejectedSelected;

    public PolicyRunner() => _input = new PolicyInput(Candidates);

    /// <summary>What the call with all candidates was given.</summary>
    private enum SharedInput
    {
        /// <summary>All that the framework offered, since its best routes have no selector.</summary>
        Unchanged,

        /// <summary>The candidates whose selectors hold.</summary>
        Holding,

        /// <summary>Also candidates whose selectors do not hold.</summary>
        WithFailed,
    }

    public CandidateList Candidates { get; } = new();

    /// <summary>The framework's own set.</summary>
    public CandidateSet Set { get; private set; } = null!;

    public IEndpointSelectorPolicy[] Policies { get; private set; } = [];

    private HttpContext Context => Candidates.Request.Context;

    // An answer for a candidate that does not hold, such as a 402, must not reach a request for another.
    private bool IsSharedPassFinal
    {
        get
        {
            var mayBeForFailed = _sharedInput == SharedInput.WithFailed && _shared!.ResumeAt is null && _shared.HasValid;
            return _shared!.ReplacesSelection && !mayBeForFailed;
        }
    }

    public void Start(CandidateSelector selector, HttpContext context, CandidateSet set, IEndpointSelectorPolicy[] policies)
    {
        _selector = selector;
        Set = set;
        Policies = policies;
        Candidates.Reset(context.Request);
        Candidates.SeesAllRoutes = true;
        Candidates.FilterByMethod(context.Request.Method, Preflight.AnnouncedMethod(context.Request));
    }

    public void Clear()
    {
        Candidates.Reset(null);
        _selector = null!;
        Set = null!;
        Policies = [];
        if (_shared is not null)
        {
            _alone.Clear();
            _features.Clear();
            _input.Clear();
            _shared = null;
            _hasRejectedSelected = false;
        }
    }

    /// <summary>Removes the candidates that the policies reject, until the result stands.</summary>
    public async ValueTask<SelectionResult> ApplyAsync(SelectionResult result)
    {
        if (_shared is null)
        {
            await RunSharedAsync(testsSelectors: result != SelectionResult.NoMatch);
        }

        while (!IsSharedPassFinal && await RemoveRejectedAsync(result))
        {
            result = await _selector.RankAsync(Candidates);
        }

        return result;
    }

    /// <summary>Leaves the request as the pass that decided it did.</summary>
    /// <returns>That pass, or <see langword="null"/> if no candidate runs and no policy answers.</returns>
    public PolicyPass? Commit(SelectionResult result)
    {
        if (IsSharedPassFinal)
        {
            return _shared;
        }

        if (result is not (SelectionResult.Match or SelectionResult.Plain))
        {
            _features.SwitchTo(_shared!, Context.Features);
            return null;
        }

        var winner = Candidates.Best[0];
        var pass = _shared!.Kept(winner) ? _shared : _alone[winner];
        _features.SwitchTo(pass, Context.Features);
        return pass;
    }

    /// <returns>The endpoint that answers the preflight, or <see langword="null"/> if it is routed like any request.</returns>
    public async Task<Endpoint?> AnswerPreflightAsync()
    {
        await RunSharedAsync(testsSelectors: false);
        if (IsSharedPassFinal || KeptRouteWithoutSelectors())
        {
            return null;
        }

        await RemoveRejectedAsync(Candidates.All);
        return await _selector.Preflight.AnswerAsync(Candidates, CanReachAsync);
    }

    private bool KeptRouteWithoutSelectors()
    {
        var kept = Candidates.All.FirstOrDefault(_shared!.Kept);
        if (kept.Info is null || _selector.Preflight.HasSelectedSibling(kept.Info))
        {
            return false;
        }

        var tiers = Candidates.Routes[..(kept.Route + 1)].ToArray().Select(route => route.Tier);
        return !tiers.Any(Candidates.HasSelectors);
    }

    // The built-in policies would judge the preflight's own method, content type and headers. Only its host is the real one.
    private async Task<bool> CanReachAsync(EndpointInfo sibling, RouteValueDictionary? values)
    {
        var pass = new PolicyPass(Context, [new(default, sibling.Source, new(values), 0, IsCertain: false)]);
        _features.SwitchTo(pass, Context.Features);
        await pass.RunAsync([new HostMatcherPolicy(), .. Policies.Where(policy => !MatcherPolicies.IsBuiltIn(policy))]);
        return pass.HasValid;
    }

    private async ValueTask RunSharedAsync(bool testsSelectors)
    {
        _input.Clear();
        if (_input.StartsWithoutSelectors())
        {
            _input.AddAll(Set);
            _sharedInput = SharedInput.Unchanged;
        }
        else if (testsSelectors)
        {
            var hasFailed = _input.AddBestFirst();
            _sharedInput = hasFailed ? SharedInput.WithFailed : SharedInput.Holding;
        }
        else
        {
            _input.AddAll(Set);
            _sharedInput = SharedInput.WithFailed;
        }

        _shared = await RunAsync(Policies);
    }

    private async ValueTask<PolicyPass> RunAsync(IEndpointSelectorPolicy[] policies)
    {
        var pass = new PolicyPass(Context, _input.Items);
        _features.SwitchTo(pass, Context.Features);
        await pass.RunAsync(policies);
        return pass;
    }

    private ValueTask<PolicyPass> RunAsync(List<Candidate> equal, IEndpointSelectorPolicy[] policies)
    {
        _input.Clear();
        _input.AddEqual(equal);
        return RunAsync(policies);
    }

    /// <returns>Whether any candidate was removed, so that the result does not stand.</returns>
    private async ValueTask<bool> RemoveRejectedAsync(SelectionResult result)
    {
        // A refusal names the actions behind it, so all of them must be ones that the request could reach.
        if (_selector.IsRefusal(Candidates, result))
        {
            if (await RemoveRejectedAsync(Candidates.All))
            {
                return true;
            }

            if (result != SelectionResult.Plain && result != SelectionResult.Match)
            {
                return result == SelectionResult.Tie && await RemoveLessPreferredAsync();
            }
        }

        if (await RemoveRejectedOverloadsAsync())
        {
            return true;
        }

        if (Candidates.Best is [var winner] && _shared!.Kept(winner))
        {
            return false;
        }

        return result == SelectionResult.Plain ? await RemoveRejectedPlainAsync() : await RemoveRejectedAsync(Candidates.Best);
    }

    // An action of a better route may have failed only for having overloads, which a policy may reject.
    private async ValueTask<bool> RemoveRejectedOverloadsAsync()
    {
        var winningTier = Candidates.RouteOf(Candidates.Best[0]).Tier;
        for (var tier = 0; tier < winningTier; tier = Candidates.EndOf(tier))
        {
            if (Candidates.DependsOnOverloads(tier) && await RemoveRejectedAsync(Candidates.InTier(tier)))
            {
                return true;
            }
        }

        return false;
    }

    // Among actions without selectors the framework's own rules decide, down to its error for an ambiguous match.
    private async ValueTask<bool> RemoveRejectedPlainAsync()
    {
        var best = Candidates.Best;
        if (best.Exists(_shared!.Kept) || WereJudgedAsWithoutSelectors())
        {
            return Remove(best.FindAll(candidate => !_shared.Kept(candidate)));
        }

        if (await RemoveRejectedAsync(best) || await RemoveLessPreferredAsync())
        {
            return true;
        }

        if (best.Count == 1)
        {
            return false;
        }

        var together = await RunAsync(best, Policies);
        best.ForEach(candidate => _alone[candidate] = together);
        return Remove(best.FindAll(candidate => !together.Kept(candidate)));
    }

    private bool WereJudgedAsWithoutSelectors()
    {
        if (_hasRejectedSelected || _sharedInput == SharedInput.WithFailed)
        {
            return false;
        }

        return _shared!.HasValid || (_sharedInput == SharedInput.Unchanged && !Candidates.All.Any(IsSelected));
    }

    private bool IsSelected(Candidate candidate) =>
        Candidates.ConditionsOf(candidate) is { } conditions
        && conditions.Test(Candidates.ValuesFor(candidate.Route)).Holds != Truth.No;

    private async ValueTask<bool> RemoveRejectedAsync(IEnumerable<Candidate> candidates)
    {
        var rejected = new List<Candidate>();
        foreach (var candidate in candidates.ToList())
        {
            if (!await IsAcceptedAsync(candidate))
            {
                rejected.Add(candidate);
            }
        }

        return Remove(rejected);
    }

    private async ValueTask<bool> IsAcceptedAsync(Candidate candidate)
    {
        if (_shared!.Kept(candidate))
        {
            return true;
        }

        if (_shared.FailedConstraint(candidate))
        {
            return false;
        }

        if (!_alone.TryGetValue(candidate, out var pass))
        {
            pass = await RunAsync([candidate], Policies);
            _alone[candidate] = pass;
        }

        // A policy that rejects its only candidate sets an error too, such as a 405. One that leaves it valid answers for it.
        return pass.HasValid;
    }

    // A policy may prefer some of the best for their metadata. One that just keeps the first has no such preference, and
    // shows it by keeping another when the list is reversed.
    private async ValueTask<bool> RemoveLessPreferredAsync()
    {
        var best = Candidates.Best;
        foreach (var policy in best.Count > 1 ? Policies : [])
        {
            var kept = best.FindAll((await RunAsync(best, [policy])).Kept);
            if (kept.Count == 0 || kept.Count == best.Count)
            {
                continue;
            }

            var reversed = await RunAsync([.. Enumerable.Reverse(best)], [policy]);
            if (kept.SequenceEqual(best.Where(reversed.Kept)))
            {
                return Remove([.. best.Except(kept)]);
            }
        }

        return false;
    }

    private bool Remove(List<Candidate> rejected)
    {
        _hasRejectedSelected |= rejected.Exists(IsSelected);
        rejected.ForEach(Candidates.Remove);
        return rejected.Count > 0;
    }
}
