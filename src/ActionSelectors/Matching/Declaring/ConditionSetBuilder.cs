using System.Reflection;

namespace ActionSelectors.Matching;

/// <summary>Collects and checks the conditions that an action's selectors declare.</summary>
internal sealed class ConditionSetBuilder(string action, MethodInfo? method, IReadOnlyList<BoundParameter> parameters)
{
    private readonly List<Condition> _conditions = [];
    private SelectorAttribute _current = null!;

    public MethodInfo? Method => method;

    public IReadOnlyList<BoundParameter> Parameters => parameters;

    public bool ForbidLeftovers { get; set; }

    public ConditionSet Build(IEnumerable<SelectorAttribute> selectors, bool onlyAmongRivals = false)
    {
        foreach (var selector in selectors)
        {
            _current = selector;
            selector.Declare(this);
        }

        if (ForbidLeftovers)
        {
            var selectedBy =
                _conditions.Where(c => c.Kind is ConditionKind.Value or ConditionKind.Name or ConditionKind.Optional);
            Add(new NoLeftoversCondition(
                [.. selectedBy.SelectMany(c => c.Fields), .. parameters.SelectMany(p => p.ModelFields)]));
        }

        // A fixed order keeps descriptions, and so logs and cache keys, independent of declaration order.
        return new ConditionSet([.. _conditions.OrderBy(condition => condition.Kind)], onlyAmongRivals);
    }

    public void Add(params Condition[] conditions)
    {
        foreach (var condition in conditions)
        {
            // The name goes into the Vary header, where the server would refuse it on every request.
            if (condition.Fields.FirstOrDefault(f => f.Sources.HasFlag(Sources.Headers) && !IsToken(f.Name)) is { } field)
            {
                throw Misdeclared($"looks for a header '{field.Name}', which no request can have", "Use a valid header name.");
            }

            if (condition.Kind != ConditionKind.Optional || !_conditions.Any(c => c.Fields.SequenceEqual(condition.Fields)))
            {
                _conditions.Add(condition);
            }
        }
    }

    public void AddValue(Sources source, string name, IReadOnlyList<string> values, bool caseSensitive)
    {
        if (values.Any(value => value is null))
        {
            throw Misdeclared("lists a null value", "Use \"\" for an empty value, or list none to accept any.");
        }

        var field = new Field(CheckName(name), source)
        {
            Values = [.. values],
            ValueComparison = caseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase,
        };
        Add(values.Count == 0 ? new PresenceCondition(field) : new ValueCondition(field));
    }

    public string CheckName(string? name) =>
        string.IsNullOrWhiteSpace(name)
            ? throw Misdeclared("has a blank name", "Write the name that the request carries.")
            : name;

    public string[] CheckNames(IReadOnlyList<string> names) =>
        names.Count == 0 ? throw Misdeclared("has no names", "List at least one name.") : [.. names.Select(CheckName)];

    public InvalidOperationException Misdeclared(string fault, string cure) => Misdeclaration.Of(_current, action, fault, cure);

    private static bool IsToken(string name) => name.All(c => char.IsAsciiLetterOrDigit(c) || "!#$%&'*+-.^_`|~".Contains(c));
}
