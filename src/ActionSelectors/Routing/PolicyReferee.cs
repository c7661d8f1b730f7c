using ActionSelectors.Matching;
using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// Asks the app's other matcher policies about one candidate at a time, so that each is judged as if it were alone on its
/// URL. It serves one request, and is then reused.
/// </summary>
internal sealed class PolicyReferee : IReferee
{
    private readonly List<Slot> _entrySlots = [];
    private Slots _slots = null!;
    private bool _hasPolicies;
    private bool _isVetted;

    public PolicyReferee() => Trial = new Trial(CandidateList);

    public CandidateList CandidateList { get; } = new();

    public Trial Trial { get; }

    public bool SeesAllRoutes => true;

    /// <returns>Whether selection has anything to do with these candidates.</returns>
    public bool Load(HttpContext context, CandidateSet set, Slots slots)
    {
        CandidateList.Reset(context.Request);
        var isDynamic = false;
        for (var i = 0; i < set.Count; i++)
        {
            if (set.IsValidCandidate(i))
            {
                var slot = slots[set[i].Endpoint];
                var isFallback = slot.Plan.Precedence.Order == int.MaxValue
                    || (!slot.IsStandIn && FallbackMarkerPolicy.IsDynamicFallback(context, set, i));
                CandidateList.Add(slot.Plan, set[i].Values, set[i].Score, isFallback);
                _entrySlots.Add(slot);
                (isDynamic, _hasPolicies) = (isDynamic | slot.IsDynamic, _hasPolicies | slot.Policies.Length > 0);
            }
        }

        // The method's own policy would say the same, at a cost. A preflight is its to judge.
        CandidateList.Method = isDynamic && !Preflight.IsRequested(context.Request) ? context.Request.Method : null;
        _slots = slots;
        for (var i = 0; i < _entrySlots.Count; i++)
        {
            if (_entrySlots[i].IsOurs || (_entrySlots[i].Plan.CountsRivals && CandidateList.HasRivals(CandidateList.Entries[i].Tier)))
            {
                return true;
            }
        }

        return false;
    }

    public PolicyReferee Clear()
    {
        CandidateList.Reset(null);
        Trial.Clear();
        _entrySlots.Clear();
        (_slots, _hasPolicies, _isVetted) = (null!, false, false);
        return this;
    }

    public ValueTask<bool> OverrulesAsync(SelectionResult verdict)
    {
        if (_hasPolicies || CandidateList.Leaders.Count != 1)
        {
            return JudgeAsync(verdict);
        }

        Trial.Stage(verdict.Leader);
        return default;
    }

    public async ValueTask<bool> VetAllAsync()
    {
        if (_isVetted || !_hasPolicies)
        {
            return false;
        }

        var dropped = false;
        foreach (var entrant in CandidateList.Entrants.ToList())
        {
            dropped |= await Trial.WithoutTraceAsync(() => RejectsAsync(entrant));
        }

        _isVetted = true;
        return dropped;
    }

    private async ValueTask<bool> JudgeAsync(SelectionResult verdict) =>
        (RestsOnOthers(verdict) && await VetAllAsync()) || verdict.Outcome switch
        {
            Outcome.Match or Outcome.Plain when CandidateList.Leaders.Count == 1 => await RejectsAsync(verdict.Leader),
            Outcome.LeaderNeedsBody => !_isVetted && await RejectsAsync(verdict.Leader),
            Outcome.Tie => await PrefersSomeAsync(),
            Outcome.Plain => await PrefersSomeAsync() || await RejectsAllAsync(),
            _ => false,
        };

    // Whether the verdict, or what is said of it, would change if a candidate other than the leader were rejected.
    private bool RestsOnOthers(SelectionResult verdict)
    {
        if (verdict.Outcome is Outcome.NoMatch or Outcome.Tie or Outcome.RankNeedsBody)
        {
            return true;
        }

        var leader = CandidateList[verdict.Leader];
        var rests = verdict.Outcome == Outcome.LeaderNeedsBody ? leader.Plan.CountsRivals : CandidateList.Leaders.Count > 1;
        foreach (var passedOver in CandidateList.Entries[..leader.Tier])
        {
            rests |= passedOver.Plan.CountsRivals || leader.IsFallback;
        }

        return rests;
    }

    private async ValueTask<bool> RejectsAsync(Candidate entrant) =>
        !await Trial.PassesAsync(entrant, _entrySlots[entrant.Entry].Policies) && CandidateList.Drop(entrant);

    // A policy may prefer some of the leaders for their metadata. One that just keeps the first has no such preference, and
    // shows it by keeping another when the list is reversed.
    private async ValueTask<bool> PrefersSomeAsync()
    {
        var leaders = CandidateList.Leaders;
        foreach (var policy in PoliciesOfLeaders())
        {
            var kept = await Trial.WithoutTraceAsync(() => Trial.SurvivorsAsync(leaders, [policy]));
            if (kept.Count > 0 && kept.Count < leaders.Count && kept.ToHashSet().SetEquals(
                await Trial.WithoutTraceAsync(() => Trial.SurvivorsAsync([.. Enumerable.Reverse(leaders)], [policy]))))
            {
                return leaders.Except(kept).All(CandidateList.Drop);
            }
        }

        return false;
    }

    // Plain endpoints that nothing parts are the framework's to choose among, or to report.
    private async ValueTask<bool> RejectsAllAsync()
    {
        var kept = await Trial.SurvivorsAsync(CandidateList.Leaders, PoliciesOfLeaders());
        CandidateList.Leaders.RemoveAll(leader => !kept.Contains(leader) && CandidateList.Drop(leader));
        return kept.Count == 0;
    }

    private IEndpointSelectorPolicy[] PoliciesOfLeaders() => _slots.Union(CandidateList.Leaders.Select(e => _entrySlots[e.Entry]));
}
