using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>Another condition does not hold.</summary>
internal sealed class NotCondition(Condition inner) : Condition(ConditionKind.Exclusion, inner.Fields)
{
    private readonly Condition _inner = inner;

    public override Truth Test(RequestValues request, ref Rank rank) => _inner.Test(request, ref rank) switch
    {
        Truth.Yes => Truth.No,
        Truth.No => Truth.Yes,
        _ => Truth.Unknown,
    };

    public override string Describe(bool showValues) => $"a request without {_inner.Describe(showValues)}";

    public override bool FollowsFrom(Condition other) => other is NotCondition not && not._inner.FollowsFrom(_inner);
}
