using ActionSelectors.Common;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>All that one action asks of a request.</summary>
internal sealed class ConditionSet
{
    private readonly Rank _start;

    // A Matches of the app's is called last, so that it sees only requests which the action's other selectors accept.
    private readonly Condition[] _inTestOrder;

    public ConditionSet(Condition[] declared)
    {
        var conditions = CountingEachNameOnce(declared);
        Conditions = conditions;
        _inTestOrder = [.. conditions.OrderBy(condition => condition.RunsAppCode)];
        Accept = conditions.OfType<AcceptCondition>().FirstOrDefault();
        Parameters = [.. conditions.OfType<ParameterCondition>().Where(parameter => parameter.Type is not null)];
        Fields = [.. conditions.SelectMany(condition => condition.Fields)];
        Sources = Fields.Aggregate(Sources.None, (all, next) => all | next.Sources);
        if (conditions.Any(condition => condition is NoLeftoversCondition))
        {
            Sources |= Sources.Form;
        }

        var valueKeys = ValueKeysOf(conditions).ToList();
        HasSeveralOnOneKey = CountDistinct(valueKeys) < valueKeys.Count;

        _start = StartRankOf(conditions);
        var range = _start;
        foreach (var condition in conditions)
        {
            condition.Bound(ref range);
        }

        Range = range;
    }

    /// <summary>For an action that takes part in selection without asking anything.</summary>
    public static ConditionSet AnyRequest { get; } = new([]);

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

    /// <summary>Whether two of them list values for the same name. The rank counts those once.</summary>
    public bool HasSeveralOnOneKey { get; }

    private HashSet<string> Names => field ??= new(Fields.Select(each => each.Name), StringComparer.OrdinalIgnoreCase);

    public Rank Test(RequestValues request)
    {
        var rank = _start;
        foreach (var condition in _inTestOrder)
        {
            var isEarly = condition.RunsAppCode && rank.Holds == Truth.Unknown;
            var holds = isEarly ? TestEarly(condition, request) : condition.Test(request, ref rank);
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

    /// <inheritdoc cref="Condition.ScoresByForm"/>
    public bool ScoresByForm(TieBreak step, RequestValues request)
    {
        foreach (var condition in Conditions)
        {
            if (condition.ScoresByForm(step, request))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The parameter among these that gets the same value as that of an overload.</summary>
    public ParameterCondition? CounterpartOf(ParameterCondition theirs)
    {
        foreach (var parameter in Parameters)
        {
            if (parameter.Key == theirs.Key)
            {
                return parameter;
            }
        }

        return null;
    }

    /// <summary>Whether these read every name that <paramref name="other"/> do.</summary>
    public bool HasAllNamesOf(ConditionSet other)
    {
        foreach (var field in other.Fields)
        {
            if (!Names.Contains(field.Name))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The conditions that a request fails. It calls only those <c>Matches</c> that <see cref="Test"/> does.</summary>
    public Condition[] FailedBy(RequestValues request)
    {
        var failed = BuiltInFailedBy(request);
        if (failed.Length > 0 || Test(request).Holds != Truth.No)
        {
            return failed;
        }

        return [.. Conditions.Where(condition => condition.RunsAppCode && TestEarly(condition, request) == Truth.No).Take(1)];
    }

    /// <summary>The same for a check, which must call no <c>Matches</c> at all.</summary>
    public Condition[] BuiltInFailedBy(RequestValues request) =>
        Array.FindAll(Conditions, condition => !condition.RunsAppCode && TestUnranked(condition, request) == Truth.No);

    /// <summary>Whether these hold only for a request with a value in <paramref name="source"/>.</summary>
    public bool Needs(Sources source) =>
        Conditions.Any(condition => condition.NeedsField && condition.Fields.All(field => field.Sources == source));

    /// <summary>Whether these hold for every request for which <paramref name="other"/> do.</summary>
    public bool FollowFrom(ConditionSet other) =>
        Conditions.All(other, static (condition, set) => set.Implies(condition));

    /// <summary>Whether these imply <paramref name="other"/>, and ask for more.</summary>
    public bool AreStricterThan(ConditionSet other) => other.FollowFrom(this) && !FollowFrom(other);

    /// <summary>Whether no step after that of the rank can tell the two apart.</summary>
    public bool TiesWith(ConditionSet other) => TieBreakers().SetEquals(other.TieBreakers());

    /// <summary>Whether nothing can tell the two apart for a request without their optional parameters.</summary>
    public bool TiesWithoutOptionals(ConditionSet other) =>
        TieBreakers(but: ConditionKind.Optional).SetEquals(other.TieBreakers(but: ConditionKind.Optional));

    public string Describe(bool showValues) =>
        string.Join(", and ", Conditions.Where(c => c.Kind != ConditionKind.Model).Select(c => c.Describe(showValues))
            .DefaultIfEmpty(this == AnyRequest ? "any request" : "no parameters"));

    // A Matches can rule an action out before the body is read. If it throws then, it is called again once the action's other
    // selectors are known to match, and only that exception counts.
    private static Truth TestEarly(Condition condition, RequestValues request)
    {
        try
        {
            return TestUnranked(condition, request);
        }
        catch (Exception)
        {
            return Truth.Unknown;
        }
    }

    private static Truth TestUnranked(Condition condition, RequestValues request)
    {
        var unused = Rank.FallbackAction;
        return condition.Test(request, ref unused);
    }

    // Asking for the same thing twice must not raise the rank.
    private static Condition[] CountingEachNameOnce(Condition[] conditions)
    {
        var counted = SelectedNames(conditions).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var result = new List<Condition>(conditions.Length);
        foreach (var condition in conditions)
        {
            var isRepeated = condition is ParameterCondition { IsRequired: true } && !counted.Add(NamesOf(condition));
            result.Add(isRepeated ? ((ParameterCondition)condition).Uncounted() : condition);
        }

        return [.. result];
    }

    private static Rank StartRankOf(Condition[] conditions)
    {
        var values = ValueKeysOf(conditions);
        var names = conditions.Where(each => each.Kind == ConditionKind.Name).Select(NamesOf);
        return Rank.Of(CountDistinct(values), filled: CountDistinct(SelectedNames(conditions)), CountDistinct(names));
    }

    private static IEnumerable<string> ValueKeysOf(Condition[] conditions) =>
        conditions.Where(each => each.Kind == ConditionKind.Value).Select(each => $"{each.Fields[0].Sources} {NamesOf(each)}");

    // Unlike a parameter, a name that a selector asks for counts in full even when it is blank.
    private static IEnumerable<string> SelectedNames(Condition[] conditions) =>
        conditions.Where(each => each is { Kind: ConditionKind.Name } and not ParameterCondition).Select(NamesOf);

    private static int CountDistinct(IEnumerable<string> keys) => keys.Distinct(StringComparer.OrdinalIgnoreCase).Count();

    private static string NamesOf(Condition condition) => condition.Fields is [var only]
        ? only.Name
        : string.Join('\n', condition.Fields.Select(field => field.Name).Order(StringComparer.OrdinalIgnoreCase));

    private HashSet<string> TieBreakers(ConditionKind? but = null)
    {
        var texts = Conditions.Where(condition => condition.Kind != but).Select(condition => condition.TieBreaker);
        return new(texts.OfType<string>(), StringComparer.OrdinalIgnoreCase);
    }

    private bool Implies(Condition other) =>
        other.AlwaysHolds || Conditions.Any(other, static (ours, theirs) => theirs.FollowsFrom(ours));
}
