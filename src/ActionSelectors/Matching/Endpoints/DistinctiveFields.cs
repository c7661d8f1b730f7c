using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>
/// Picks for each action of a group the required condition that the fewest others share. Filing actions under those
/// names keeps both selection and the conflict check from comparing every action.
/// </summary>
internal sealed class DistinctiveFields(IEnumerable<EndpointInfo> group)
{
    private readonly Dictionary<FieldKey, int> _uses =
        FieldKey.Of(group.SelectMany(candidate => candidate.Conditions?.Fields ?? [])).CountBy(key => key).ToDictionary();

    /// <returns>Fields of which a request must carry one for the action to hold, or none if it has no such condition.</returns>
    public Field[] Of(EndpointInfo info, Func<Field, bool> isUsable)
    {
        Field[] best = [];
        var fewestUses = int.MaxValue;
        foreach (var condition in info.Conditions?.Conditions ?? [])
        {
            var uses = condition.NeedsField && condition.Fields.All(isUsable) ? UsesOf(condition) : int.MaxValue;
            if (uses < fewestUses)
            {
                best = condition.Fields;
                fewestUses = uses;
            }
        }

        return best;
    }

    private int UsesOf(Condition condition) => FieldKey.Of(condition.Fields).Sum(key => _uses[key]);
}
