using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Matching;

/// <summary>Ranks the candidates of a request. It runs on every selected request, so it allocates nothing.</summary>
internal static class Contest
{
    private const int MostOnStack = 4096;

    /// <param name="set">The framework's candidates, best precedence first.</param>
    /// <param name="plans">Their plans.</param>
    /// <param name="request">The request.</param>
    public static Verdict Decide(CandidateSet set, PlanCache plans, ref RequestValues request)
    {
        var anyFailed = false;
        var tier = Tier.At(set, plans, 0);
        for (; tier.Count > 0; tier = Tier.At(set, plans, tier.End))
        {
            if (!anyFailed && !tier.HasSelectors && !(tier.HasRivals && ConstraintPassBypass.WasTaken(request.Context, set)))
            {
                return new Verdict(Outcome.NotOurs, tier);
            }

            var verdict = DecideWithin(tier, set, plans, ref request);
            if (verdict.Outcome != Outcome.NoMatch)
            {
                return verdict;
            }

            anyFailed = true;
        }

        return new Verdict(anyFailed ? Outcome.NoMatch : Outcome.NotOurs, tier);
    }

    private static Verdict DecideWithin(Tier tier, CandidateSet set, PlanCache plans, ref RequestValues request)
    {
        var leader = new Leader();
        for (var i = tier.Start; i < tier.End; i++)
        {
            if (!set.IsValidCandidate(i))
            {
                continue;
            }

            ref var entry = ref set[i];
            request.Route = entry.Values;
            var plan = tier.OnlyPlan ?? plans[entry.Endpoint];
            if (plan.Index is not null && request.CanList(plan.Members.Length))
            {
                OfferShortlist(plan, ref leader, ref request, i, entry.Score);
                continue;
            }

            foreach (var candidate in plan.Members)
            {
                leader.Offer(candidate, candidate.Test(ref request, tier.HasRivals), i, entry.Score);

                // No other member can outrank this one, so the rest need not be tested until the form is read.
                if (leader.RankInDoubt == tier.OnlyPlan?.BestRank)
                {
                    return new Verdict(Outcome.NeedsForm, tier);
                }
            }
        }

        return leader.Conclude(tier);
    }

    private static void OfferShortlist(RoutePlan plan, ref Leader leader, ref RequestValues request, int index, int score)
    {
        var members = plan.Members;
        var shortlist = new Shortlist(
            plan.Index!, members.Length <= MostOnStack ? stackalloc bool[members.Length] : new bool[members.Length]);
        request.AddTo(shortlist);
        for (var i = shortlist.Next(0); i >= 0; i = shortlist.Next(i + 1))
        {
            leader.Offer(members[i], members[i].Test(ref request, hasRivals: true), index, score);
        }
    }
}
