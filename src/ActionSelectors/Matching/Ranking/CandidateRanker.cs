using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Ranks a request's candidates. It runs on every selected request, so it allocates nothing.</summary>
internal static class CandidateRanker
{
    /// <summary>
    /// Finds the first tier in which a candidate can hold, and leaves its best in <see cref="CandidateList.Best"/>.
    /// </summary>
    public static RankOutcome Rank(CandidateList candidates)
    {
        candidates.Best.Clear();
        for (var tier = 0; tier < candidates.Routes.Length; tier = candidates.EndOf(tier))
        {
            Test(candidates, tier, candidates.Ranked, stopsForBody: true);
            if (candidates.Ranked.Count > 0)
            {
                return PickBest(candidates, candidates.Ranked, candidates.Best);
            }
        }

        return RankOutcome.NoMatch;
    }

    /// <summary>Fills <paramref name="ranked"/> with the candidates of a tier whose selectors hold, or may hold.</summary>
    /// <remarks>With <paramref name="stopsForBody"/>, it stops as soon as it is certain that the body must be read.</remarks>
    public static void Test(CandidateList candidates, int tier, List<RankedCandidate> ranked, bool stopsForBody = false)
    {
        ranked.Clear();
        var end = candidates.EndOf(tier);
        for (var route = tier; route < end; route++)
        {
            TestRoute(candidates, route, ranked, stopsForBody && end == tier + 1);
        }
    }

    /// <summary>
    /// Fills <paramref name="best"/> with those of <paramref name="ranked"/> that rank highest. If that depends on the body, it
    /// gets the one that may.
    /// </summary>
    public static RankOutcome PickBest(CandidateList candidates, List<RankedCandidate> ranked, List<Candidate> best)
    {
        best.Clear();
        if (ranked is [{ Rank.Holds: Truth.Yes } only])
        {
            best.Add(only.Candidate);
            return only.Rank == Conditions.Rank.Plain ? RankOutcome.Plain : RankOutcome.Match;
        }

        var contenders = candidates.Contenders;
        contenders.Clear();
        contenders.AddRange(ranked);
        var result = TakeSteps(candidates, contenders);
        if (result == RankOutcome.NeedsBody)
        {
            best.Add(RankStep.Highest(contenders).Candidate);
            return result;
        }

        foreach (var contender in contenders)
        {
            best.Add(contender.Candidate);
        }

        return result;
    }

    private static RankOutcome TakeSteps(CandidateList candidates, List<RankedCandidate> contenders)
    {
        // It alone applies to actions without selectors too, so it is not among the other steps.
        PriorityStep.Instance.RemoveLosers(candidates, contenders);
        if (RankStep.Highest(contenders).Rank == Conditions.Rank.Plain)
        {
            FrameworkScoreStep.Instance.RemoveLosers(candidates, contenders);
            return RankOutcome.Plain;
        }

        foreach (var step in RankingOrder.Steps)
        {
            if (contenders.Count == 1)
            {
                break;
            }

            if (step.NeedsBody(candidates, contenders))
            {
                return RankOutcome.NeedsBody;
            }

            step.RemoveLosers(candidates, contenders);
        }

        if (contenders.Count > 1)
        {
            return RankOutcome.Tie;
        }

        return contenders[0].Rank.Holds == Truth.Yes ? RankOutcome.Match : RankOutcome.NeedsBody;
    }

    private static void TestRoute(CandidateList candidates, int route, List<RankedCandidate> ranked, bool stopsForBody)
    {
        var group = candidates.Routes[route].Group;
        var request = candidates.ValuesFor(route);
        var hasOverloads = !group.DependsOnOverloads || candidates.HasOverloads(candidates.Routes[route].Tier);
        var filter = candidates.Filter;
        filter.Start(group, request, usesIndex: hasOverloads);
        for (var i = filter.Next(0); i < group.Members.Length; i = filter.Next(i + 1))
        {
            var candidate = new Candidate(group.Members[i], route);
            var rank = candidates.Contains(candidate) ? candidate.Info.Test(request, hasOverloads) : default;
            if (rank.Holds == Truth.No)
            {
                continue;
            }

            ranked.Add(new RankedCandidate(candidate, rank));

            // No other member can outrank this one, so the rest need not be tested until the body is read.
            var isHighest = candidate.Info.Priority == group.BestPriority && rank.Ceiling == group.BestRank;
            var mayBeBest = isHighest && !SelectorPreference.CanBeOutranked(candidate.Info);
            if (stopsForBody && rank.Holds == Truth.Unknown && mayBeBest)
            {
                return;
            }
        }
    }
}
