using ActionSelectors.Matching.Conditions;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Keeps the contenders whose conditions score highest. One without a score is not compared, and stays.</summary>
internal sealed class ScoreStep(TieBreak kind) : RankingStep
{
    private const int MaxOnStack = 64;

    public override bool NeedsBody(CandidateList candidates, List<RankedCandidate> contenders)
    {
        if (!candidates.Request.HasUnreadForm)
        {
            return false;
        }

        foreach (var contender in contenders)
        {
            if (contender.Conditions.ScoresByForm(kind, contender.PointRequestHere(candidates)))
            {
                return true;
            }
        }

        return false;
    }

    public override void RemoveLosers(CandidateList candidates, List<RankedCandidate> contenders)
    {
        var scores = contenders.Count <= MaxOnStack ? stackalloc long?[contenders.Count] : new long?[contenders.Count];
        var highest = long.MinValue;
        for (var i = 0; i < contenders.Count; i++)
        {
            scores[i] = contenders[i].Conditions.Score(kind, contenders[i].PointRequestHere(candidates));
            highest = Math.Max(highest, scores[i] ?? highest);
        }

        for (var i = contenders.Count - 1; i >= 0; i--)
        {
            if (scores[i] < highest)
            {
                contenders.RemoveAt(i);
            }
        }
    }
}
