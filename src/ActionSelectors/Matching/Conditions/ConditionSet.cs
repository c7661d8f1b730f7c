using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>All that one action asks of a request.</summary>
internal sealed class ConditionSet
{
    private readonly Rank _start;

    public ConditionSet(Condition[] conditions)
    {
        Conditions = conditions;
        Negotiates = conditions.Any(condition => condition is AcceptCondition);
        Fields = [.. conditions.SelectMany(condition => condition.Fields)];
        Sources = Fields.Aggregate(Sources.None, (all, next) => all | next.Sources)
            | (conditions.Any(condition => condition is NoLeftoversCondition) ? Sources.Form : 0);

        // Asking for the same thing twice must not raise the rank.
        var values = KeysOf(conditions.Where(c => c.Kind == ConditionKind.Value), field => $"{field.Sources} {field.Name}");
        var names = KeysOf(conditions.Where(c => c.Kind == ConditionKind.Name && c is not ParameterCondition), f => f.Name);
        var filled = names.Count;
        foreach (var parameter in conditions.OfType<ParameterCondition>().Where(c => c.Kind == ConditionKind.Name))
        {
            parameter.CountsWhenFilled = names.Add(parameter.Fields[0].Name);
        }

        var range = _start = Rank.Of(values.Count, filled, names.Count, conditions.Count(c => c.Kind == ConditionKind.Optional));
        Array.ForEach(conditions, condition => condition.Bound(ref range));
        Range = range;
    }

    public Condition[] Conditions { get; }

    /// <summary>The lowest and highest rank that any request can give the action.</summary>
    public Rank Range { get; }

    public Field[] Fields { get; }

    public bool Negotiates { get; }

    /// <summary>The parts of a request that they read.</summary>
    public Sources Sources { get; }

    public Rank Test(RequestValues request)
    {
        var rank = _start;
        foreach (var condition in Conditions)
        {
            var holds = condition.Test(request, ref rank);
            if (holds == Truth.No)
            {
                return default;
            }

            rank.Holds = rank.Holds.And(holds);
        }

        return rank;
    }

    /// <returns>The score, where more is better, or null if the step does not compare this action with others.</returns>
    public long? Score(TieBreak step, RequestValues request)
    {
        long? sum = step is TieBreak.Accept or TieBreak.EarlierElement ? null : 0;
        foreach (var condition in Conditions)
        {
            if (condition.Score(step, request) is { } score)
            {
                // One value that does not convert is as bad as several, and two demands on Accept are as good as the worse.
                sum = step is TieBreak.Conversion or TieBreak.Accept ? Math.Min(sum ?? score, score) : (sum ?? 0) + score;
            }
        }

        return sum;
    }

    public Condition[] FailedBy(RequestValues request)
    {
        var rank = _start;
        return Array.FindAll(Conditions, condition => condition.Test(request, ref rank) == Truth.No);
    }

    /// <summary>Whether these hold for every request for which <paramref name="other"/> do.</summary>
    public bool FollowFrom(ConditionSet other) =>
        Conditions.All(ours =>
            ours.Kind is ConditionKind.Optional or ConditionKind.Model || other.Conditions.Any(ours.FollowsFrom));

    /// <summary>Whether no step after the fourth can tell the two apart.</summary>
    public bool TiesWith(ConditionSet other) => TieBreakers().SetEquals(other.TieBreakers());

    public string Describe(bool showValues) =>
        string.Join(", and ", Conditions.Where(c => c.Kind != ConditionKind.Model).Select(c => c.Describe(showValues))
            .DefaultIfEmpty("no parameters"));

    private static HashSet<string> KeysOf(IEnumerable<Condition> conditions, Func<Field, string> key) => new(
        conditions.Select(condition => condition.Fields is [var only]
            ? key(only)
            : string.Join('\n', condition.Fields.Select(key).Order(StringComparer.OrdinalIgnoreCase))),
        StringComparer.OrdinalIgnoreCase);

    private HashSet<string> TieBreakers() =>
        new(Conditions.Select(condition => condition.TieBreaker).OfType<string>(), StringComparer.OrdinalIgnoreCase);
}
