using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors;

/// <summary>The base of the selectors that look at a value: a form field, a query value, a header or a JSON property.</summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public abstract class ValueSelectorAttribute : SelectorAttribute
{
    private protected ValueSelectorAttribute()
    {
    }

    /// <summary>How a listed value is compared. The default is <see cref="ValueMatch.Exact"/>.</summary>
    public new ValueMatch Match { get; set; }

    /// <summary>Whether the selector holds exactly when it otherwise would not. It then adds nothing to the rank.</summary>
    public bool Negate { get; set; }

    private protected abstract (Sources Source, string? Name, IReadOnlyList<string> Values, bool CaseSensitive) Subject { get; }

    /// <summary>
    /// Decides whether a value that was sent selects the action. It is called for any request, before authorization and
    /// perhaps more than once, so it should be quick and have no side effects.
    /// </summary>
    /// <param name="value">The value. For a header, the whole of it and each element of the list are tried.</param>
    /// <returns>By default, whether it fits a listed value, or <see langword="true"/> if none is listed.</returns>
    protected virtual bool Matches(string value) => Subject.Values.Count == 0 || Listed().Distance(value) is not null;

    internal override void Declare(ConditionSetBuilder conditions)
    {
        var field = FieldOf(conditions);
        CheckValues(conditions);
        var condition = ConditionOn(field with { Values = AcceptedValues() });
        conditions.Add(Negate ? new NotCondition(condition) : condition);
    }

    private protected virtual Field FieldOf(ConditionSetBuilder conditions) => conditions.FieldOf(Subject.Name, Subject.Source);

    private static Condition ConditionOn(Field field) => field switch
    {
        { Values: null } => new PresenceCondition(field),
        { Sources: Sources.Headers } => new HeaderCondition(field),
        _ => new ValueCondition(field),
    };

    private void CheckValues(ConditionSetBuilder conditions)
    {
        if (Subject.Values.Any(value => value is null))
        {
            throw conditions.Misdeclared("lists a null value", "Use \"\" for an empty value, or list none to accept any.");
        }

        if (!Enum.IsDefined(Match))
        {
            throw conditions.Misdeclared("has an unknown Match", "Use ValueMatch.Exact, Prefix or Contains.");
        }

        if (Match != ValueMatch.Exact && Subject.Values.Count == 0)
        {
            throw conditions.Misdeclared("has a Match, but no value to compare", "List at least one value.");
        }
    }

    /// <returns>The values, or <see langword="null"/> if any will do.</returns>
    private ValueList? AcceptedValues()
    {
        Func<string, bool> matches = Matches;
        var isOverridden = matches.Method.DeclaringType != typeof(ValueSelectorAttribute);
        if (isOverridden)
        {
            return Listed() with { Custom = matches };
        }

        return Subject.Values.Count > 0 ? Listed() : null;
    }

    private ValueList Listed() =>
        new([.. Subject.Values], Match, Subject.CaseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
}
