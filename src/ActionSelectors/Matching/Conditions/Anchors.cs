namespace ActionSelectors.Matching;

/// <summary>
/// Picks for each action of a group the required condition that the fewest others share. Filing actions under those
/// names keeps both selection and the conflict check from comparing every action.
/// </summary>
internal sealed class Anchors(IEnumerable<Candidate> group)
{
    private readonly Dictionary<(string, string?), int> _uses =
        group.SelectMany(candidate => candidate.Conditions?.Fields ?? []).SelectMany(KeysOf).CountBy(key => key).ToDictionary();

    /// <summary>The field's name with each of its values, or with null if any value will do.</summary>
    public static IEnumerable<(string Name, string? Value)> KeysOf(Field field) =>
        field.Values.Select(string? (value) => value.ToUpperInvariant()).DefaultIfEmpty()
            .Select(value => (field.Name.ToUpperInvariant(), value));

    /// <returns>Fields of which a request must carry one for the action to hold, or none if it has no such condition.</returns>
    public Field[] Of(Candidate candidate, Func<Field, bool> isUsable) =>
        candidate.Conditions?.Conditions.Where(condition => condition.NeedsField && condition.Fields.All(isUsable))
            .MinBy(condition => condition.Fields.SelectMany(KeysOf).Sum(key => _uses[key]))?.Fields ?? [];
}
