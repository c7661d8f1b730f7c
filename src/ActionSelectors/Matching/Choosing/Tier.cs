using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Matching;

/// <summary>A run of entries in a candidate set that the framework ranks equal. Selectors decide within one.</summary>
/// <param name="Start">The index of the first entry.</param>
/// <param name="End">The index after the last entry.</param>
/// <param name="Count">The number of valid candidates.</param>
/// <param name="HasSelectors">Whether any of them has conditions.</param>
/// <param name="OnlyPlan">The plan, if there is one entry, as for folded overloads. It saves another lookup.</param>
internal readonly record struct Tier(int Start, int End, int Count, bool HasSelectors, RoutePlan? OnlyPlan)
{
    public bool HasRivals => Count > 1;

    /// <summary>Finds the tier that starts at <paramref name="start"/>. Its count is zero when none is left.</summary>
    public static Tier At(CandidateSet set, PlanCache plans, int start)
    {
        RoutePlan? previous = null;
        var (end, count, score, hasSelectors) = (start, 0, 0, false);
        for (; end < set.Count; end++)
        {
            if (!set.IsValidCandidate(end))
            {
                continue;
            }

            var plan = plans[set[end].Endpoint];
            if (previous is not null && set[end].Score != score
                && !plan.Precedence.DiffersOnlyInInferredContentType(previous.Precedence))
            {
                break;
            }

            (previous, score) = (plan, set[end].Score);
            count += plan.Members.Length;
            hasSelectors |= plan.HasSelectors;
        }

        return new Tier(start, end, count, hasSelectors, count == previous?.Members.Length ? previous : null);
    }
}
