using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Ranks the candidates of one tier. It runs on every selected request, so it allocates nothing.</summary>
internal struct CandidateRanker(CandidateList lineup)
{
    private Rank _best = new(Truth.No, -1, -1);
    private long _runnerUp = -1;
    private long _bestUncertain = -1;

    /// <summary>
    /// Finds the first tier in which a candidate can hold, and leaves its best in <see cref="CandidateList.Leaders"/>.
    /// </summary>
    public static SelectionResult Decide(CandidateList lineup)
    {
        lineup.Leaders.Clear();
        for (var tier = 0; tier < lineup.Entries.Length; tier = lineup.EndOf(tier))
        {
            var outcome = new CandidateRanker(lineup).Run(tier);
            if (outcome != Outcome.NoMatch)
            {
                return new SelectionResult(outcome, lineup.Leaders[0]);
            }
        }

        return default;
    }

    private Outcome Run(int tier)
    {
        var end = lineup.EndOf(tier);
        for (var i = tier; i < end; i++)
        {
            var (plan, request) = (lineup.Entries[i].Plan, lineup.Focus(i));
            var hasRivals = !plan.CountsRivals || lineup.HasRivals(tier);
            var shortlist = hasRivals && lineup.OverloadFilter.TryFill(plan, request) ? lineup.OverloadFilter : null;
            for (var m = shortlist?.Next(0) ?? 0; m < plan.Members.Length; m = shortlist?.Next(m + 1) ?? m + 1)
            {
                var entrant = new Candidate(plan.Members[m], i);
                if (lineup.IsIn(entrant) && entrant.Info.Test(request, hasRivals) is { Holds: not Truth.No } rank)
                {
                    Offer(entrant, rank);

                    // No other member can outrank this one, so the rest need not be tested until the body is read.
                    if (end == tier + 1 && _best.Holds == Truth.Unknown && _best.Ceiling == plan.BestRank)
                    {
                        return Outcome.LeaderNeedsBody;
                    }
                }
            }
        }

        return _best.Holds == Truth.No ? Outcome.NoMatch
            : _best.Holds == Truth.Unknown ? Outcome.LeaderNeedsBody
            : _bestUncertain == _best.Ceiling && _best.Floor <= _runnerUp ? Outcome.RankNeedsBody
            : _best == Rank.Plain ? Outcome.Plain
            : lineup.Leaders.Count == 1 ? Outcome.Match
            : TieBreaks.Apply(lineup);
    }

    private void Offer(Candidate entrant, Rank rank)
    {
        _bestUncertain = rank.IsCertain ? _bestUncertain : Math.Max(_bestUncertain, rank.Ceiling);
        _runnerUp = Math.Max(_runnerUp, Math.Min(rank.Ceiling, _best.Ceiling));
        if (rank.Ceiling > _best.Ceiling)
        {
            _best = rank;
            lineup.Leaders.Clear();
        }

        if (rank.Ceiling == _best.Ceiling)
        {
            lineup.Leaders.Add(entrant);
        }
    }
}
