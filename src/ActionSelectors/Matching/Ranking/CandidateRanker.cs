using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Ranks a request's candidates. It knows nothing of other policies, and changes no candidate.</summary>
internal static class CandidateRanker
{
    /// <summary>Finds the best of the first tier in which a candidate can hold.</summary>
    public static RankResult Rank(CandidateList candidates)
    {
        for (var tier = 0; tier < candidates.Routes.Length; tier = candidates.EndOf(tier))
        {
            var holding = Test(candidates, tier, stopsForBody: true);
            if (holding.Count > 0)
            {
                return PickBest(candidates, holding);
            }
        }

        return RankResult.NoMatch;
    }

    /// <summary>Lists the candidates of a tier whose selectors hold, or may hold.</summary>
    /// <remarks>With <paramref name="stopsForBody"/>, it stops as soon as it is certain that the body must be read.</remarks>
    public static List<RankedCandidate> Test(CandidateList candidates, int tier, bool stopsForBody = false)
    {
        var holding = new List<RankedCandidate>(capacity: 1);
        var end = candidates.EndOf(tier);
        for (var route = tier; route < end; route++)
        {
            TestRoute(candidates, route, holding, stopsForBody && end == tier + 1);
        }

        return holding;
    }

    /// <summary>Finds those that rank highest, among one or more candidates of a tier.</summary>
    public static RankResult PickBest(CandidateList candidates, List<RankedCandidate> holding)
    {
        if (holding is [{ Rank.Holds: Truth.Yes } only])
        {
            var alone = only.Rank == Conditions.Rank.FallbackAction ? RankOutcome.FallbackAction : RankOutcome.Match;
            return new RankResult(alone, [only.Candidate], holding);
        }

        // The steps remove nothing from a list of one, so that needs no copy.
        return Narrow(candidates, holding, contenders: holding.Count == 1 ? holding : [.. holding]);
    }

    /// <summary>Gives those that rank highest, then the highest of the rest, and so on.</summary>
    public static IEnumerable<RankResult> BestFirst(CandidateList candidates, List<RankedCandidate> holding) =>
        holding.Count == 1 ? [PickBest(candidates, holding)] : PickInTurn(candidates, holding);

    private static IEnumerable<RankResult> PickInTurn(CandidateList candidates, List<RankedCandidate> holding)
    {
        List<RankedCandidate> left = [.. holding];
        var contenders = new List<RankedCandidate>(left.Count);
        while (left.Count > 0)
        {
            contenders.Clear();
            contenders.AddRange(left);
            var next = Narrow(candidates, holding, contenders);
            yield return next;
            left.RemoveAll(each => next.Best.Contains(each.Candidate));
        }
    }

    private static RankResult Narrow(CandidateList candidates, List<RankedCandidate> holding, List<RankedCandidate> contenders)
    {
        var outcome = TakeSteps(candidates, contenders);
        if (outcome == RankOutcome.NeedsBody)
        {
            return new RankResult(outcome, [RankStep.Highest(contenders).Candidate], holding);
        }

        return new RankResult(outcome, [.. contenders.Select(contender => contender.Candidate)], holding);
    }

    private static RankOutcome TakeSteps(CandidateList candidates, List<RankedCandidate> contenders)
    {
        // The priority applies to actions without selectors too, so it is not among the other steps.
        PriorityStep.Instance.RemoveLosers(candidates, contenders);
        if (RankStep.Highest(contenders).Rank == Conditions.Rank.FallbackAction)
        {
            FrameworkScoreStep.Instance.RemoveLosers(candidates, contenders);
            return RankOutcome.FallbackAction;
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

    private static void TestRoute(CandidateList candidates, int route, List<RankedCandidate> holding, bool stopsForBody)
    {
        var group = candidates.Routes[route].Group;
        var request = candidates.PointRequestAt(route);
        var hasOverloads = !group.DependsOnOverloads || candidates.HasOverloads(candidates.Routes[route].Tier);
        var filter = hasOverloads ? OverloadFilter.For(group, request) : OverloadFilter.All;
        for (var i = filter.Next(0); i < group.Members.Length; i = filter.Next(i + 1))
        {
            var candidate = new Candidate(group.Members[i], route);
            var rank = candidates.Contains(candidate) ? candidate.Info.Test(request, hasOverloads) : default;
            if (rank.Holds == Truth.No)
            {
                continue;
            }

            holding.Add(new RankedCandidate(candidate, rank));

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
