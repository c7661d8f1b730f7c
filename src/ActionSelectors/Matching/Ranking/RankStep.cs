using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// Keeps the highest <see cref="Rank"/>: the clicked button, then more listed values, then more required names.
/// </summary>
internal sealed class RankStep : RankingStep
{
    public static RankedCandidate Highest(List<RankedCandidate> contenders)
    {
        var top = contenders[0];
        foreach (var next in contenders)
        {
            if (next.Rank.Ceiling > top.Rank.Ceiling)
            {
                top = next;
            }
        }

        return top;
    }

    public override bool NeedsBody(CandidateList candidates, List<RankedCandidate> contenders)
    {
        var top = Highest(contenders);
        foreach (var other in contenders)
        {
            var mayReachTop = other.Candidate != top.Candidate && other.Rank.Ceiling >= top.Rank.Floor;
            if (mayReachTop && !(top.Rank.IsCertain && other.Rank.IsCertain))
            {
                return true;
            }
        }

        return top.Rank.Holds == Truth.Unknown;
    }

    public override void RemoveLosers(CandidateList candidates, List<RankedCandidate> contenders)
    {
        var highest = Highest(contenders).Rank.Ceiling;
        for (var i = contenders.Count - 1; i >= 0; i--)
        {
            if (contenders[i].Rank.Ceiling < highest)
            {
                contenders.RemoveAt(i);
            }
        }
    }
}
