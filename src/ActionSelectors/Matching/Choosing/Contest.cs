using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Matching;

/// <summary>Ranks the candidates of a request. It runs on every selected request, so it allocates nothing.</summary>
internal static class Contest
{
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
            foreach (var candidate in plans[entry.Endpoint].Members)
            {
                var standing = candidate.ConditionsAmong(tier.HasRivals)?.Test(ref request) ?? Standing.Plain;
                if (standing.Holds != Truth.No)
                {
                    leader.Offer(candidate, standing, i, entry.Score);
                }
            }
        }

        return leader.Conclude(tier);
    }

    /// <summary>The best candidate so far, and how near the others come.</summary>
    private struct Leader()
    {
        private Candidate? _best;
        private Standing _standing;
        private int _index;
        private int _score;
        private bool _isTied;
        private long _runnerUp = -1;
        private long _bestUncertain = -1;

        public void Offer(Candidate candidate, Standing standing, int index, int score)
        {
            if (!standing.IsCertain)
            {
                _bestUncertain = Math.Max(_bestUncertain, standing.Ceiling);
            }

            var order = 1;
            if (_best is not null)
            {
                _runnerUp = Math.Max(_runnerUp, Math.Min(standing.Ceiling, _standing.Ceiling));
                order = standing.Ceiling != _standing.Ceiling ? standing.Ceiling.CompareTo(_standing.Ceiling)
                    : score != _score ? _score.CompareTo(score)
                    : candidate.CompareConstraints(_best);
            }

            if (order >= 0)
            {
                (_best, _standing, _index, _score, _isTied) = (candidate, standing, index, score, order == 0);
            }
        }

        public readonly Verdict Conclude(Tier tier)
        {
            if (_best is null)
            {
                return new Verdict(Outcome.NoMatch, tier);
            }

            var winsWhateverTheForm = _standing.Holds == Truth.Yes && _standing.Floor > _runnerUp;
            if (_bestUncertain == _standing.Ceiling && !winsWhateverTheForm)
            {
                return new Verdict(Outcome.NeedsForm, tier);
            }

            return !_isTied ? new Verdict(Outcome.Match, tier, _index, _best)
                : new Verdict(_standing.Ceiling == Rank.Plain ? Outcome.SeveralPlain : Outcome.Tie, tier);
        }
    }
}
