using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Which parameters of two overloads a step looks at.</summary>
internal enum Compared
{
    /// <summary>Those that both require, as different types.</summary>
    Required,

    /// <summary>All that the two do not have alike.</summary>
    All,
}

/// <summary>A step that compares overloads by their parameters' types.</summary>
internal abstract class TypeStep(Compared compared) : PairwiseStep
{
    protected sealed override Predicate<RankedCandidate> Concerns => static each => each.Conditions.Parameters.Length > 0;

    // A form's value goes before the route's and the query's, so even a parameter that those supply may convert differently.
    public sealed override bool NeedsBody(CandidateList candidates, List<RankedCandidate> contenders) =>
        candidates.Request.HasUnreadForm && AnyComparesFormField(contenders);

    protected bool IsCompared(ParameterCondition parameter, RankedCandidate other)
    {
        var theirs = other.Conditions.CounterpartOf(parameter);
        var hasOtherType = theirs is not null && !theirs.Type!.IsSameAs(parameter.Type!);
        if (compared == Compared.Required)
        {
            return hasOtherType && parameter.IsRequired && theirs!.IsRequired;
        }

        return theirs is null || hasOtherType || theirs.Field.Sources != parameter.Field.Sources;
    }

    private bool AnyComparesFormField(List<RankedCandidate> contenders) => contenders.Exists(contender =>
        contender.Conditions.Parameters.Any(
            parameter => IsTypedFormField(parameter) && IsComparedWithAny(parameter, contenders)));

    private bool IsComparedWithAny(ParameterCondition parameter, List<RankedCandidate> contenders) =>
        contenders.Exists(other => IsCompared(parameter, other));

    private static bool IsTypedFormField(ParameterCondition parameter) =>
        parameter.Type is not { IsText: true, IsList: false } && parameter.Field.Sources.Has(Sources.Form);
}
