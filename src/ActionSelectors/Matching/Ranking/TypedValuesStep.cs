using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>The overload that converts more values to something other than text wins, if all of its values convert.</summary>
internal sealed class TypedValuesStep() : TypeStep(Compared.All)
{
    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second) =>
        CountTyped(candidates, first, second) > CountTyped(candidates, second, first);

    private int? CountTyped(CandidateList candidates, RankedCandidate contender, RankedCandidate other)
    {
        var request = contender.PointRequestHere(candidates);
        var count = 0;
        foreach (var parameter in contender.Conditions.Parameters)
        {
            if (parameter.Type!.IsText || !IsCompared(parameter, other))
            {
                continue;
            }

            if (parameter.Converts(request) != Truth.Yes)
            {
                return null;
            }

            request.Has(parameter.Field, out var filled);
            count += filled == Truth.Yes ? 1 : 0;
        }

        return count;
    }
}
