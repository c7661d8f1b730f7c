using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Ranks a request's candidates. It runs on every selected request, so it allocates nothing.</summary>
internal static class CandidateRanker
{
    /// <summary>
    /// Finds the first tier in which a candidate can hold, and leaves its best in <see cref="CandidateList.Best"/>.
    /// </summary>
    public static SelectionResult Rank(CandidateList candidates)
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

        return SelectionResult.NoMatch;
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

    /// <summary>Fills <paramref name="best"/> with those of <paramref name="ranked"/> that rank highest.</summary>
    public static SelectionResult PickBest(CandidateList candidates, List<RankedCandidate> ranked, List<Candidate> best)
    {
        var top = Highest(ranked);
        var isCertain = true;
        best.Clear();
        foreach (var (candidate, rank) in ranked)
        {
            if (rank.Ceiling == top.Rank.Ceiling)
            {
                best.Add(candidate);
                isCertain &= rank.IsCertain;
            }
        }

        if (top.Rank.Holds == Truth.Unknown || (!isCertain && CanBeOvertaken(top, ranked)))
        {
            return SelectionResult.NeedsBody;
        }

        if (top.Rank == Conditions.Rank.Plain)
        {
            TieBreaker.KeepBestScore(candidates, best);
            return SelectionResult.Plain;
        }

        if (ranked.Count > 1 && TypedOverloads.AreAmong(ranked, top.Rank.RequiredPart))
        {
            return PickByTypes(candidates, ranked, top.Rank.RequiredPart, best);
        }

        return best.Count == 1 ? SelectionResult.Match : TieBreaker.Apply(candidates, best);
    }

    // Types come before optional parameters, so all that are equal without those are compared.
    private static SelectionResult PickByTypes(
        CandidateList candidates, List<RankedCandidate> ranked, long requiredPart, List<Candidate> best)
    {
        best.Clear();
        var isCertain = true;
        foreach (var (candidate, rank) in ranked)
        {
            if (rank.RequiredPart == requiredPart)
            {
                best.Add(candidate);
                isCertain &= rank.IsCertain;
            }
        }

        return isCertain ? TieBreaker.ApplyWithTypes(candidates, best) : SelectionResult.NeedsBody;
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
            if (stopsForBody && rank.Holds == Truth.Unknown && rank.Ceiling == group.BestRank)
            {
                return;
            }
        }
    }

    private static RankedCandidate Highest(List<RankedCandidate> ranked)
    {
        var top = ranked[0];
        foreach (var next in ranked)
        {
            if (next.Rank.Ceiling > top.Rank.Ceiling)
            {
                top = next;
            }
        }

        return top;
    }

    private static bool CanBeOvertaken(RankedCandidate top, List<RankedCandidate> ranked)
    {
        foreach (var other in ranked)
        {
            if (other.Candidate != top.Candidate && other.Rank.Ceiling >= top.Rank.Floor)
            {
                return true;
            }
        }

        return false;
    }
}
