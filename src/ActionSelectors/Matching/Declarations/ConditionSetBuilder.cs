using System.Reflection;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Collects and checks the conditions that an action's selectors declare.</summary>
/// <param name="action">The action's name, for errors.</param>
/// <param name="method">Its method.</param>
/// <param name="parameters">Reads its parameters, which few selectors need.</param>
/// <param name="jQuery">Where it binds jQuery's keys, or <see langword="null"/> if it is not an MVC action.</param>
internal sealed class ConditionSetBuilder(
    string action, MethodInfo? method, Func<List<BoundParameter>>? parameters, Spellings? jQuery)
{
    private readonly List<Condition> _conditions = [];
    private List<BoundParameter>? _parameters;
    private bool _forbidsLeftovers;
    private object _current = null!;

    public MethodInfo? Method => method;

    /// <param name="selectors">The selectors.</param>
    /// <param name="matchParameters">Whether the parameters select too, as the app-wide option has it.</param>
    public ConditionSet Build(IEnumerable<ISelector> selectors, bool matchParameters = false)
    {
        foreach (var selector in selectors)
        {
            _current = selector;
            selector.Declare(this);
        }

        if (matchParameters)
        {
            _current = "ParametersMatch";
            AddParameters(forbidLeftovers: false);
        }

        if (_forbidsLeftovers)
        {
            var selectedBy = _conditions.Where(c => c.Kind is ConditionKind.Value or ConditionKind.Name)
                .SelectMany(c => c.Fields);
            Add(new NoLeftoversCondition([.. selectedBy, .. _parameters!.SelectMany(p => p.Uses)], isMvc: jQuery is not null));
        }

        // A fixed order keeps descriptions, and so logs and cache keys, independent of declaration order.
        return new ConditionSet([.. _conditions.OrderBy(condition => condition.Kind)]);
    }

    public void Add(params IEnumerable<Condition> conditions)
    {
        foreach (var condition in conditions)
        {
            // The name goes into the Vary header, where the server would refuse it on every request.
            if (condition.Fields.FirstOrDefault(f => f.Sources.Has(Sources.Headers) && !Field.IsHeaderName(f.Name)) is { } field)
            {
                throw Misdeclared($"looks for a header '{field.Name}', which no request can have", "Use a valid header name.");
            }

            _conditions.Add(condition);
        }
    }

    public void AddParameters(bool forbidLeftovers)
    {
        _forbidsLeftovers |= forbidLeftovers;
        if (_parameters is null)
        {
            _parameters = parameters?.Invoke() ?? [];
            Add(_parameters.Select(parameter => parameter.Condition));
        }
    }

    /// <summary>A name that the client sends, under the spellings that the action would bind it by.</summary>
    public Field FieldOf(string? name, Sources sources)
    {
        name = CheckName(name);
        var isSetByMvc = jQuery is not null && Field.IsMvcRouteValue(name);
        return new Field(name, isSetByMvc ? sources & ~Sources.Route : sources)
        {
            Spellings = Spellings.Text | Spellings.File | jQuery.GetValueOrDefault(),
        };
    }

    public string CheckName(string? name) =>
        string.IsNullOrWhiteSpace(name)
            ? throw Misdeclared("has a blank name", "Write the name that the request carries.")
            : name;

    public string[] CheckNames(IReadOnlyList<string> names) =>
        names.Count == 0 ? throw Misdeclared("has no names", "List at least one name.") : [.. names.Select(CheckName)];

    public InvalidOperationException Misdeclared(string fault, string cure) => Misdeclaration.Of(_current, action, fault, cure);
}
