using ActionSelectors.Matching;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// Finds out which candidates the later policies reject. Only if the shared call has discarded the best are candidates shown
/// one at a time, which tells a rejection from "keep the first".
/// </summary>
internal sealed class CandidateQuestions(
    CandidateChooser chooser, Workspace workspace, IEndpointSelectorPolicy[] policies, SharedCall shared)
{
    private bool _hasRejectedSelected;

    public SharedCall Shared => shared;

    private CandidateList Candidates => workspace.Candidates;

    /// <summary>The answers so far, since a policy is asked about a candidate only once.</summary>
    private Dictionary<Candidate, PolicyCall> Alone => field ??= [];

    /// <summary>Removes the rejected until the result stands, and leaves the request as the deciding call did.</summary>
    /// <returns>The result, and that call. There is none if no candidate runs and no policy answers.</returns>
    public async ValueTask<(RankResult Result, PolicyCall? Call)> SettleAsync(RankResult result)
    {
        if (shared.IsFinal)
        {
            return (result, shared.Call);
        }

        while (await RemoveRejectedAsync(result))
        {
            result = await chooser.RankAsync(Candidates);
        }

        var call = result.HasWinner ? CallThatKept(result.Best[0]) : null;
        workspace.Features.SwitchTo(call ?? shared.Call, workspace.Context.Features);
        return (result, call);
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

    private PolicyCall CallThatKept(Candidate candidate) => shared.Call.Kept(candidate) ? shared.Call : Alone[candidate];

    private ValueTask<PolicyCall> AskAsync(Candidate[] equal, IEndpointSelectorPolicy[] asked)
    {
        workspace.Input.AddEqual(equal);
        return workspace.CallAsync(asked);
    }

    /// <returns>Whether any candidate was removed, so that the result does not stand.</returns>
    private async ValueTask<bool> RemoveRejectedAsync(RankResult result)
    {
        // A refusal names the actions behind it, so all of them must be ones that the request could reach.
        if (chooser.IsRefusal(Candidates, result))
        {
            if (await RemoveRejectedAsync(Candidates.All))
            {
                return true;
            }

            if (!result.HasWinner)
            {
                return result.Outcome == RankOutcome.Tie && await RemoveLessPreferredAsync(result.Best);
            }
        }

        if (await RemoveRejectedOverloadsAsync(Candidates.RouteOf(result.Best[0]).Tier))
        {
            return true;
        }

        if (result.Best is [var winner] && shared.Call.Kept(winner))
        {
            return false;
        }

        return result.Outcome == RankOutcome.Plain
            ? await RemoveRejectedPlainAsync(result.Best)
            : await RemoveRejectedAsync(result.Best);
    }

    // An action of a better route may have failed only for having overloads, which a policy may reject.
    private async ValueTask<bool> RemoveRejectedOverloadsAsync(int winningTier)
    {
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
    private async ValueTask<bool> RemoveRejectedPlainAsync(Candidate[] best)
    {
        if (best.Any(shared.Call.Kept) || WereJudgedAsWithoutSelectors())
        {
            return Remove([.. best.Where(candidate => !shared.Call.Kept(candidate))]);
        }

        if (await RemoveRejectedAsync(best) || await RemoveLessPreferredAsync(best))
        {
            return true;
        }

        if (best.Length == 1)
        {
            return false;
        }

        var together = await AskAsync(best, policies);
        Array.ForEach(best, candidate => Alone[candidate] = together);
        return Remove([.. best.Where(candidate => !together.Kept(candidate))]);
    }

    private bool WereJudgedAsWithoutSelectors()
    {
        if (_hasRejectedSelected || shared.Input == SharedCall.Given.WithFailed)
        {
            return false;
        }

        return shared.Call.HasValid || (shared.Input == SharedCall.Given.Unchanged && !Candidates.All.Any(IsSelected));
    }

    private bool IsSelected(Candidate candidate) =>
        Candidates.ConditionsOf(candidate) is { } conditions
        && conditions.Test(Candidates.ValuesFor(candidate.Route)).Holds != Truth.No;

    private async ValueTask<bool> IsAcceptedAsync(Candidate candidate)
    {
        if (shared.Call.Kept(candidate))
        {
            return true;
        }

        if (shared.Call.FailedConstraint(candidate))
        {
            return false;
        }

        if (!Alone.TryGetValue(candidate, out var call))
        {
            call = await AskAsync([candidate], policies);
            Alone[candidate] = call;
        }

        // A policy that rejects its only candidate sets an error too, such as a 405. One that leaves it valid answers for it.
        return call.HasValid;
    }

    // A policy may prefer some of the best for their metadata. One that just keeps the first has no such preference, and
    // shows it by keeping another when the list is reversed.
    private async ValueTask<bool> RemoveLessPreferredAsync(Candidate[] best)
    {
        foreach (var policy in best.Length > 1 ? policies : [])
        {
            var kept = Array.FindAll(best, (await AskAsync(best, [policy])).Kept);
            if (kept.Length == 0 || kept.Length == best.Length)
            {
                continue;
            }

            var reversed = await AskAsync([.. Enumerable.Reverse(best)], [policy]);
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
