namespace ActionSelectors.Matching;

/// <summary>The first value of the name is one of those listed.</summary>
internal sealed class ValueCondition(Field field) : Condition(ConditionKind.Value, field)
{
    public override Truth Test(ref RequestValues request, ref Tally tally)
    {
        var field = Fields[0];
        var found = request.First(field, out var value);
        return found == Truth.Yes && !field.Accepts(value) ? Truth.No : found;
    }
}
