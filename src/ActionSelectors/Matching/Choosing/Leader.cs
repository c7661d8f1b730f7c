namespace ActionSelectors.Matching;

/// <summary>The best candidate of a tier so far, and how near the others come.</summary>
internal struct Leader()
{
    private Candidate? _best;
    private Standing _standing;
    private int _index;
    private int _score;
    private bool _isTied;
    private long _runnerUp = -1;
    private long _bestUncertain = -1;

    /// <summary>The rank of the leader if it is not known to hold, and otherwise -1.</summary>
    public readonly long RankInDoubt => _standing.Holds == Truth.Unknown ? _standing.Ceiling : -1;

    public void Offer(Candidate candidate, Standing standing, int index, int score)
    {
        if (standing.Holds == Truth.No)
        {
            return;
        }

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
