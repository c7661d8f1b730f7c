namespace ActionSelectors.Matching;

/// <summary>One of the names is present.</summary>
internal sealed class PresenceCondition(params Field[] fields) : Condition(ConditionKind.Name, fields)
{
    public override Truth Test(ref RequestValues request, ref Tally tally)
    {
        var best = Truth.No;
        foreach (var field in Fields)
        {
            var found = request.Has(field);
            if (found == Truth.Yes)
            {
                return Truth.Yes;
            }

            best = found > best ? found : best;
        }

        return best;
    }
}
