namespace ActionSelectors.Matching;

/// <summary>All that one action asks of a request.</summary>
internal sealed class ConditionSet
{
    private readonly int _values;
    private readonly int _names;
    private readonly int _optionals;

    public ConditionSet(Condition[] conditions, bool onlyAmongRivals)
    {
        Conditions = conditions;
        Fields = [.. conditions.SelectMany(condition => condition.Fields)];
        OnlyAmongRivals = onlyAmongRivals;

        // Asking for the same thing twice must not raise the rank.
        _values = CountDistinct(ConditionKind.Value, field => $"{field.Sources} {field.Name}");
        _names = CountDistinct(ConditionKind.Name, field => field.Name);
        _optionals = conditions.Count(condition => condition.Kind == ConditionKind.Optional);

        var buttons = conditions.Where(c => c.Kind == ConditionKind.Button).Select(c => c.Fields.Select(Click.StrengthOf));
        Range = new Standing(
            Truth.Unknown,
            Rank.Of(buttons.Select(Enumerable.Min).DefaultIfEmpty().Max(), _values, _names, 0, _optionals),
            Rank.Of(buttons.Select(Enumerable.Max).DefaultIfEmpty().Max(), _values, _names, _optionals, 0));
    }

    public Condition[] Conditions { get; }

    /// <summary>Whether they come from a controller or the app, and so leave a lone action alone.</summary>
    public bool OnlyAmongRivals { get; }

    /// <summary>The lowest and highest rank that any request can give the action.</summary>
    public Standing Range { get; }

    public Field[] Fields { get; }

    public Standing Test(ref RequestValues request)
    {
        var holds = Truth.Yes;
        var tally = default(Tally);
        foreach (var condition in Conditions)
        {
            var truth = condition.Test(ref request, ref tally);
            if (truth == Truth.No)
            {
                return default;
            }

            holds = truth < holds ? truth : holds;
        }

        var floor = RankWith(tally.Button, tally.Supplied);
        return new Standing(
            holds, floor, tally.MaybeSupplied == 0 ? floor : RankWith(tally.Button, tally.Supplied + tally.MaybeSupplied));
    }

    public Condition? FirstFailure(ref RequestValues request)
    {
        var tally = default(Tally);
        foreach (var condition in Conditions)
        {
            if (condition.Test(ref request, ref tally) == Truth.No)
            {
                return condition;
            }
        }

        return null;
    }

    /// <summary>Whether these hold for every request for which <paramref name="other"/> do.</summary>
    public bool FollowFrom(ConditionSet other) =>
        Conditions.All(ours => ours.Kind == ConditionKind.Optional || other.Conditions.Any(ours.FollowsFrom));

    public string Describe(bool showValues) =>
        Conditions.Length == 0 ? "no parameters" : string.Join(", and ", Conditions.Select(c => c.Describe(showValues)));

    private long RankWith(int button, int supplied) => Rank.Of(button, _values, _names, supplied, _optionals - supplied);

    private int CountDistinct(ConditionKind kind, Func<Field, string> key) =>
        Conditions.Where(condition => condition.Kind == kind)
            .Select(condition => condition.Fields is [var only]
                ? key(only)
                : string.Join('\n', condition.Fields.Select(key).Order(StringComparer.OrdinalIgnoreCase)))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Count();
}
