using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Compares two overloads by their parameters' types. One that both have with the same type is not compared.</summary>
internal static class TypedOverloads
{
    /// <summary>Whether two candidates that are equal in the first three steps take a required name as different types.</summary>
    public static bool AreAmong(List<RankedCandidate> ranked, long requiredPart)
    {
        foreach (var first in ranked)
        {
            if (first.Rank.RequiredPart != requiredPart || ParametersOf(first.Candidate).Length == 0)
            {
                continue;
            }

            foreach (var second in ranked)
            {
                if (second.Rank.RequiredPart == requiredPart && DifferInRequiredType(first.Candidate, second.Candidate))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public static bool OnlyFirstConvertsRequired(CandidateList candidates, Candidate first, Candidate second) =>
        ConvertsRequired(candidates, first, second) && !ConvertsRequired(candidates, second, first);

    public static bool OnlyFirstConvertsAll(CandidateList candidates, Candidate first, Candidate second) =>
        CountTyped(candidates, first, second) is not null && CountTyped(candidates, second, first) is null;

    public static bool HasMoreTyped(CandidateList candidates, Candidate first, Candidate second) =>
        CountTyped(candidates, first, second) > CountTyped(candidates, second, first);

    public static bool HasNarrowerRequired(CandidateList candidates, Candidate first, Candidate second) =>
        AnyNarrower(candidates, first, second, requiredOnly: true) && !AnyNarrower(candidates, second, first, requiredOnly: true);

    public static bool HasNarrower(CandidateList candidates, Candidate first, Candidate second) =>
        AnyNarrower(candidates, first, second, requiredOnly: false)
        && !AnyNarrower(candidates, second, first, requiredOnly: false);

    private static ParameterCondition[] ParametersOf(Candidate candidate) => candidate.Info.Conditions?.Parameters ?? [];

    private static ParameterCondition? WithSameName(ParameterCondition parameter, Candidate other)
    {
        foreach (var theirs in ParametersOf(other))
        {
            if (theirs.Field.Name.Equals(parameter.Field.Name, StringComparison.OrdinalIgnoreCase))
            {
                return theirs;
            }
        }

        return null;
    }

    /// <summary>The other's parameter of the same name, if it has another type.</summary>
    private static ParameterCondition? WithOtherType(ParameterCondition parameter, Candidate other, bool requiredOnly)
    {
        var theirs = WithSameName(parameter, other);
        if (theirs is null || theirs.Type!.IsSameAs(parameter.Type!))
        {
            return null;
        }

        return !requiredOnly || (parameter.IsRequired && theirs.IsRequired) ? theirs : null;
    }

    private static bool DifferInRequiredType(Candidate first, Candidate second)
    {
        foreach (var parameter in ParametersOf(first))
        {
            if (WithOtherType(parameter, second, requiredOnly: true) is not null)
            {
                return true;
            }
        }

        return false;
    }

    private static bool ConvertsRequired(CandidateList candidates, Candidate candidate, Candidate other)
    {
        foreach (var parameter in ParametersOf(candidate))
        {
            var isCompared = WithOtherType(parameter, other, requiredOnly: true) is not null;
            if (isCompared && !parameter.Converts(candidates.ValuesFor(candidate.Route)))
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>How many values it converts to something other than text, or null if one does not convert.</returns>
    private static int? CountTyped(CandidateList candidates, Candidate candidate, Candidate other)
    {
        var request = candidates.ValuesFor(candidate.Route);
        var count = 0;
        foreach (var parameter in ParametersOf(candidate))
        {
            var isShared = WithSameName(parameter, other) is { } theirs && IsSameParameter(parameter, theirs);
            if (isShared || parameter.Type!.IsText)
            {
                continue;
            }

            if (!parameter.Converts(request))
            {
                return null;
            }

            count += IsFilled(parameter, request) ? 1 : 0;
        }

        return count;
    }

    private static bool IsSameParameter(ParameterCondition ours, ParameterCondition theirs) =>
        ours.Type!.IsSameAs(theirs.Type!) && ours.Field.Sources == theirs.Field.Sources;

    private static bool IsFilled(ParameterCondition parameter, RequestValues request)
    {
        request.Has(parameter.Field, out var filled);
        return filled == Truth.Yes;
    }

    private static bool AnyNarrower(CandidateList candidates, Candidate first, Candidate second, bool requiredOnly)
    {
        var request = candidates.ValuesFor(first.Route);
        foreach (var ours in ParametersOf(first))
        {
            if (WithOtherType(ours, second, requiredOnly) is not { } theirs || !IsFilled(ours, request)
                || !ours.Converts(request))
            {
                continue;
            }

            var list = ours.Type!.IsList ? ours : theirs;
            var hasSeveral = list.Type!.IsList && list.HasSeveralValues(request);
            if (ours.Type.IsNarrowerThan(theirs.Type!, hasSeveral))
            {
                return true;
            }
        }

        return false;
    }
}
