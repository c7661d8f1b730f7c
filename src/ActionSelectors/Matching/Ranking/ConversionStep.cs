using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>The overload whose values convert wins. One that only the app's own binder may convert comes next.</summary>
internal sealed class ConversionStep(Compared compared) : TypeStep(compared)
{
    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second) =>
        Converts(candidates, first, second) > Converts(candidates, second, first);

    private Truth Converts(CandidateList candidates, RankedCandidate contender, RankedCandidate other)
    {
        var converts = Truth.Yes;
        foreach (var parameter in contender.Conditions.Parameters)
        {
            if (IsCompared(parameter, other))
            {
                converts = converts.And(parameter.Converts(contender.PointRequestHere(candidates)));
            }
        }

        return converts;
    }
}
