using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// The action that describes the request as it was sent wins. A header's whole value beats one of its elements, and a JSON name
/// as written beats one that the naming policy has converted.
/// </summary>
internal sealed class LiteralStep : PairwiseStep
{
    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second) =>
        HasMoreLiteral(first, second, candidates.Request) && !HasMoreLiteral(second, first, candidates.Request);

    private static bool HasMoreLiteral(RankedCandidate contender, RankedCandidate other, RequestValues request)
    {
        foreach (var ours in contender.Conditions.Conditions)
        {
            foreach (var theirs in other.Conditions.Conditions)
            {
                if (ours.IsMoreLiteralThan(theirs, request))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
