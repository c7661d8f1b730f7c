using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>One of the names is present.</summary>
internal sealed class PresenceCondition(params Field[] fields) : Condition(ConditionKind.Name, fields)
{
    public override Truth Test(RequestValues request, ref Rank rank)
    {
        var best = Truth.No;
        for (var i = 0; i < Fields.Length && best != Truth.Yes; i++)
        {
            best = best.Or(request.Has(Fields[i]));
        }

        return best;
    }
}
