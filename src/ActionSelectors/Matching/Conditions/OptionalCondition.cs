namespace ActionSelectors.Matching;

/// <summary>An optional parameter: it always holds, and raises the rank when it is supplied.</summary>
internal sealed class OptionalCondition(Field field) : Condition(ConditionKind.Optional, field)
{
    public override Truth Test(ref RequestValues request, ref Tally tally)
    {
        var found = request.Has(Fields[0]);
        tally.Supplied += found == Truth.Yes ? 1 : 0;
        tally.MaybeSupplied += found == Truth.Unknown ? 1 : 0;
        return Truth.Yes;
    }

    public override string Describe(bool showValues) => $"optionally {base.Describe(showValues)}";
}
