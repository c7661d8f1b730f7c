using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>All that one action asks of a request.</summary>
internal sealed class ConditionSet
{
    private readonly Rank _start;

    public ConditionSet(Condition[] conditions)
    {
        Conditions = conditions;
        Accept = conditions.OfType<AcceptCondition>().FirstOrDefault();
        Parameters = [.. conditions.OfType<ParameterCondition>().Where(parameter => parameter.Type is not null)];
        Fields = [.. conditions.SelectMany(condition => condition.Fields)];
        Sources = Fields.Aggregate(Sources.None, (all, next) => all | next.Sources);
        if (conditions.Any(condition => condition is NoLeftoversCondition))
        {
            Sources |= Sources.Form;
        }

        _start = StartRankOf(conditions);
        var range = _start;
        foreach (var condition in conditions)
        {
            condition.Bound(ref range);
        }

        Range = range;
    }

    public Condition[] Conditions { get; }

    /// <summary>The lowest and highest rank that any request can give the action.</summary>
    public Rank Range { get; }

    public Field[] Fields { get; }

    public bool Negotiates => Accept is not null;

    /// <summary>The first that asks something of the <c>Accept</c> header.</summary>
    public AcceptCondition? Accept { get; }

    /// <summary>The parameters that are converted from text.</summary>
    public ParameterCondition[] Parameters { get; }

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
            if (condition.Score(step, request) is not { } score)
            {
                continue;
            }

            // Two demands on Accept are as good as the worse.
            sum = step == TieBreak.Accept ? Math.Min(sum ?? score, score) : sum.GetValueOrDefault() + score;
        }

        return sum;
    }

    public Condition[] FailedBy(RequestValues request)
    {
        var rank = _start;
        return Array.FindAll(Conditions, condition => condition.Test(request, ref rank) == Truth.No);
    }

    /// <summary>Whether these hold only for a request with a value in <paramref name="source"/>.</summary>
    public bool Needs(Sources source) =>
        Conditions.Any(condition => condition.NeedsField && condition.Fields.All(field => field.Sources == source));

    /// <summary>Whether these hold for every request for which <paramref name="other"/> do.</summary>
    public bool FollowFrom(ConditionSet other) =>
        Conditions.All(ours => ours.AlwaysHolds || other.Conditions.Any(ours.FollowsFrom));

    /// <summary>Whether these imply <paramref name="other"/>, and ask for more.</summary>
    public bool AreStricterThan(ConditionSet other) => other.FollowFrom(this) && !FollowFrom(other);

    /// <summary>Whether no step after the fourth can tell the two apart.</summary>
    public bool TiesWith(ConditionSet other) => TieBreakers().SetEquals(other.TieBreakers());

    public string Describe(bool showValues) =>
        string.Join(", and ", Conditions.Where(c => c.Kind != ConditionKind.Model).Select(c => c.Describe(showValues))
            .DefaultIfEmpty("no parameters"));

    // Asking for the same thing twice must not raise the rank, so conditions are counted by their keys.
    private static Rank StartRankOf(Condition[] conditions)
    {
        var values = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var condition in conditions)
        {
            if (condition.Kind == ConditionKind.Value)
            {
                values.Add($"{condition.Fields[0].Sources} {NamesOf(condition)}");
            }
            else if (condition is { Kind: ConditionKind.Name } and not ParameterCondition)
            {
                names.Add(NamesOf(condition));
            }
        }

        var filled = names.Count;
        foreach (var parameter in conditions.OfType<ParameterCondition>().Where(each => each.Kind == ConditionKind.Name))
        {
            parameter.CountsWhenFilled = names.Add(NamesOf(parameter));
        }

        var optionals = conditions.Count(condition => condition.Kind == ConditionKind.Optional);
        return Rank.Of(values.Count, filled, names.Count, optionals);
    }

    private static string NamesOf(Condition condition) => condition.Fields is [var only]
        ? only.Name
        : string.Join('\n', condition.Fields.Select(field => field.Name).Order(StringComparer.OrdinalIgnoreCase));

    private HashSet<string> TieBreakers() =>
        new(Conditions.Select(condition => condition.TieBreaker).OfType<string>(), StringComparer.OrdinalIgnoreCase);
}
