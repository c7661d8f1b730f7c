using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// Asks the matcher policies that come after ours which of one request's candidates they reject. They get one call with all
/// candidates, as the framework promises. Only if that discards the best are they shown one at a time, which tells a
/// rejection from "keep the first".
/// </summary>
/// <remarks>
/// The framework cannot be left to call them: Asp.Versioning ignores scores, and the encoding policy discards the next best
/// before action constraints run.
/// </remarks>
internal sealed class LaterPolicies
{
    private readonly CandidateList _candidates;
    private readonly IEndpointSelectorPolicy[] _policies;
    private readonly PolicyCall _first;
    private readonly PolicyFeatures _features;
    private bool _hasRejectedSelected;

    private LaterPolicies(CandidateList candidates, IEndpointSelectorPolicy[] policies, PolicyInput all)
    {
        _candidates = candidates;
        _policies = policies;
        _first = new PolicyCall(candidates.Request.Context, all);
        _features = new PolicyFeatures(candidates.Request.Context.Features, _first);
    }

    /// <summary>Whether a policy has put its own answer, or other endpoints, in place of the candidates.</summary>
    public bool HaveTakenOver
    {
        get
        {
            // An answer for a candidate that does not hold, such as a 402, must not reach a request for another.
            var sawFailed = _first.Given == PolicyInput.Contents.WithFailed;
            var mayBeForFailed = sawFailed && _first.ResumeAt is null && _first.HasValid;
            return _first.ReplacesSelection && !mayBeForFailed;
        }
    }

    /// <summary>The calls after the first, since a policy is asked about a candidate only once.</summary>
    private Dictionary<Candidate, PolicyCall> Alone => field ??= [];

    /// <summary>Makes the call with all candidates.</summary>
    public static async ValueTask<LaterPolicies> CallAsync(
        CandidateList candidates, CandidateSet set, IEndpointSelectorPolicy[] policies, RankResult ranked)
    {
        var later = new LaterPolicies(candidates, policies, PolicyInput.OfAll(candidates, set, ranked));
        await later._first.RunAsync(policies);
        return later;
    }

    /// <summary>Whether the call with all candidates let this one through.</summary>
    public bool Kept(Candidate candidate) => _first.Kept(candidate);

    /// <summary>Removes the candidates that a policy rejects, among those that the result rests on.</summary>
    /// <param name="result">The latest ranking.</param>
    /// <param name="isRefusal">Whether it may end in an answer that names all candidates.</param>
    /// <returns>Whether any was removed, so that the result does not stand.</returns>
    public async ValueTask<bool> RemoveRejectedAsync(RankResult result, bool isRefusal)
    {
        // A refusal names the actions behind it, so all of them must be ones that the request could reach.
        if (isRefusal && await RemoveRejectedAsync(_candidates.All))
        {
            return true;
        }

        if (!result.HasWinner)
        {
            return result.Outcome == RankOutcome.Tie && await RemoveLessPreferredAsync(result.Best);
        }

        if (await RemoveRejectedOverloadsAsync(_candidates.RouteOf(result.Best[0]).Tier))
        {
            return true;
        }

        if (result.Best is [var winner] && Kept(winner))
        {
            return false;
        }

        return result.Outcome == RankOutcome.FallbackAction
            ? await RemoveRejectedFallbacksAsync(result.Best)
            : await RemoveRejectedAsync(result.Best);
    }

    /// <returns>Whether any was removed.</returns>
    public async ValueTask<bool> RemoveRejectedAsync(IEnumerable<Candidate> candidates)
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

    /// <summary>Leaves the request's features as the call that decided left them.</summary>
    /// <returns>That call. There is none if no candidate runs and no policy answers.</returns>
    public PolicyCall? RestoreDecidingCall(RankResult result)
    {
        if (HaveTakenOver)
        {
            return _first;
        }

        var deciding = result.HasWinner ? CallThatKept(result.Best[0]) : null;
        _features.SwitchTo(deciding ?? _first);
        return deciding;
    }

    /// <summary>Makes one more call, which does not see the features that the others added.</summary>
    public ValueTask<PolicyCall> AskAsync(PolicyInput input, IEndpointSelectorPolicy[] asked)
    {
        var call = new PolicyCall(_candidates.Request.Context, input);
        _features.SwitchTo(call);
        return call.RunAsync(asked);
    }

    private ValueTask<PolicyCall> AskAsync(Candidate[] equal, IEndpointSelectorPolicy[] asked) =>
        AskAsync(PolicyInput.OfEqual(_candidates, equal), asked);

    private PolicyCall CallThatKept(Candidate candidate) => Kept(candidate) ? _first : Alone[candidate];

    // An action of a better route may have failed only for having overloads, which a policy may reject.
    private async ValueTask<bool> RemoveRejectedOverloadsAsync(int winningTier)
    {
        for (var tier = 0; tier < winningTier; tier = _candidates.EndOf(tier))
        {
            if (_candidates.DependsOnOverloads(tier) && await RemoveRejectedAsync(_candidates.InTier(tier)))
            {
                return true;
            }
        }

        return false;
    }

    // Among actions without selectors the framework's own rules decide, down to its error for an ambiguous match.
    private async ValueTask<bool> RemoveRejectedFallbacksAsync(Candidate[] best)
    {
        if (best.Any(Kept) || WereJudgedAsWithoutSelectors())
        {
            return RemoveUnlessKept(best, _first);
        }

        if (await RemoveRejectedAsync(best) || await RemoveLessPreferredAsync(best))
        {
            return true;
        }

        if (best.Length == 1)
        {
            return false;
        }

        var together = await AskAsync(best, _policies);
        foreach (var candidate in best)
        {
            Alone[candidate] = together;
        }

        return RemoveUnlessKept(best, together);
    }

    private bool WereJudgedAsWithoutSelectors()
    {
        if (_hasRejectedSelected || _first.Given == PolicyInput.Contents.WithFailed)
        {
            return false;
        }

        return _first.HasValid || (_first.Given == PolicyInput.Contents.Unchanged && !_candidates.All.Any(IsSelected));
    }

    private bool IsSelected(Candidate candidate) =>
        _candidates.ConditionsOf(candidate) is { } conditions
        && conditions.Test(_candidates.PointRequestAt(candidate.RouteIndex)).Holds != Truth.No;

    private async ValueTask<bool> IsAcceptedAsync(Candidate candidate)
    {
        if (Kept(candidate))
        {
            return true;
        }

        if (_first.FailedConstraint(candidate))
        {
            return false;
        }

        if (!Alone.TryGetValue(candidate, out var call))
        {
            call = await AskAsync([candidate], _policies);
            Alone[candidate] = call;
        }

        // A policy that rejects its only candidate sets an error too, such as a 405. One that leaves it valid answers for it.
        return call.HasValid;
    }

    // A policy may prefer some of the best for their metadata. One that just keeps the first has no such preference, and
    // shows it by keeping another when the list is reversed.
    private async ValueTask<bool> RemoveLessPreferredAsync(Candidate[] best)
    {
        foreach (var policy in best.Length > 1 ? _policies : [])
        {
            var forward = await AskAsync(best, [policy]);
            var kept = Array.FindAll(best, forward.Kept);
            if (kept.Length == 0 || kept.Length == best.Length)
            {
                continue;
            }

            var reversed = await AskAsync([.. Enumerable.Reverse(best)], [policy]);
            if (kept.SequenceEqual(best.Where(reversed.Kept)))
            {
                return RemoveUnlessKept(best, forward);
            }
        }

        return false;
    }

    private bool RemoveUnlessKept(Candidate[] asked, PolicyCall call) => Remove([.. asked.Where(each => !call.Kept(each))]);

    private bool Remove(List<Candidate> rejected)
    {
        _hasRejectedSelected |= rejected.Exists(IsSelected);
        rejected.ForEach(_candidates.Remove);
        return rejected.Count > 0;
    }
}
