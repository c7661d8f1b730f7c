using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>The overload that has a narrower type for some value, and a wider one for none, wins.</summary>
internal sealed class NarrowerTypeStep(Compared compared) : TypeStep(compared)
{
    protected override bool Beats(CandidateList candidates, RankedCandidate first, RankedCandidate second) =>
        HasNarrower(candidates, first, second) && !HasNarrower(candidates, second, first);

    private static bool IsNarrower(ParameterCondition ours, ParameterCondition theirs, RequestValues request)
    {
        if (request.Has(ours.Field, out var filled) != Truth.Yes || ours.Converts(request) != Truth.Yes)
        {
            return false;
        }

        // A blank is a text, but no number or address, even where the binder makes null of it.
        if (filled != Truth.Yes && ours.Type!.IsText != theirs.Type!.IsText)
        {
            return ours.Type.IsText;
        }

        var list = ours.Type!.IsList ? ours : theirs;
        var hasSeveralValues = list.Type!.IsList && list.HasSeveralValues(request);
        return ours.Type.IsNarrowerThan(theirs.Type!, hasSeveralValues);
    }

    private bool HasNarrower(CandidateList candidates, RankedCandidate contender, RankedCandidate other)
    {
        foreach (var ours in contender.Conditions.Parameters)
        {
            var theirs = IsCompared(ours, other) ? other.Conditions.CounterpartOf(ours) : null;
            if (theirs is not null && IsNarrower(ours, theirs, contender.PointRequestHere(candidates)))
            {
                return true;
            }
        }

        return false;
    }
}
