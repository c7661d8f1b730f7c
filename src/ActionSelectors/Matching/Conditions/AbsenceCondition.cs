namespace ActionSelectors.Matching;

/// <summary>The name is not present.</summary>
internal sealed class AbsenceCondition(Field field) : Condition(ConditionKind.Exclusion, field)
{
    public override Truth Test(ref RequestValues request, ref Tally tally) => request.Has(Fields[0]) switch
    {
        Truth.Yes => Truth.No,
        Truth.No => Truth.Yes,
        _ => Truth.Unknown,
    };

    public override string Describe(bool showValues) => $"a request without {base.Describe(showValues)}";

    public override bool FollowsFrom(Condition other) => other is AbsenceCondition && other.Fields[0].Covers(Fields[0]);
}
