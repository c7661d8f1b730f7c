using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>The first value of a field is an accepted one.</summary>
internal sealed class ValueCondition(Field asked) : Condition(ConditionKind.Value, asked)
{
    private readonly ValueList _values = asked.Values!;

    public override string? TieBreaker => _values.Exhaustive.Length > 0 ? null : Describe(showValues: true);

    public override Truth Test(RequestValues request, ref Rank rank)
    {
        var found = request.First(Fields[0], out var value);
        return found == Truth.Yes && _values.Distance(value) is null ? Truth.No : found;
    }

    public override long? Score(TieBreak step, RequestValues request)
    {
        if (step != TieBreak.CloserValue || request.First(Fields[0], out var value) != Truth.Yes)
        {
            return null;
        }

        return -_values.Distance(value);
    }
}
