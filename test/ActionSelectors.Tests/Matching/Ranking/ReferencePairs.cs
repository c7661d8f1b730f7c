namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>The manual's rules that compare the declarations of two actions.</summary>
/// <param name="implies">Whether the first selector holds only where the second does.</param>
public sealed class ReferencePairs(Func<SelectorAttribute, SelectorAttribute, bool> implies)
{
    /// <summary>It sees an implication only between equal selectors.</summary>
    public static ReferencePairs Literal { get; } = new(Equals);

    /// <summary>Step 1.</summary>
    public bool Outranks(RandomAction selected, RandomAction other)
    {
        if (selected.IsDefault || !other.Selectors.OfType<ParametersMatchAttribute>().Any())
        {
            return false;
        }

        var readsAllRequired = Parameters(other, required: true).All(name => Reads(selected, name));
        if (other.IsDefault)
        {
            var hasAllNames = SelectedNames(selected).All(SelectedNames(other).Contains);
            var isSpecialCase = !readsAllRequired && selected.Selectors.All(need => Meets(other, need, selected));
            return !hasAllNames && !isSpecialCase;
        }

        var needsOtherName = selected.Selectors.SelectMany(NeedsOf).Any(names => !names.Any(name => Reads(other, name)));
        return HasSelectorsOf(selected, other) && readsAllRequired && needsOtherName;
    }

    /// <summary>The end of step 4.</summary>
    public bool AsksMoreOfOneKey(RandomAction first, RandomAction second)
    {
        var keys = first.Selectors.Where(ListsValues).Select(each => (each.GetType(), NamesOf(each)[0])).ToList();
        return keys.Distinct().Count() < keys.Count && HasSelectorsOf(first, second) && !HasSelectorsOf(second, first);
    }

    private static bool ListsValues(SelectorAttribute selector) =>
        selector is AcceptHeaderAttribute
            || (selector is ValueSelectorAttribute { Negate: false } && ValuesOf(selector).Count > 0);

    private static IReadOnlyList<string> ValuesOf(SelectorAttribute selector) => ((dynamic)selector).Values;

    private static string[] NamesOf(SelectorAttribute selector) => selector switch
    {
        FormValueAttribute form => [form.Name!],
        QueryValueAttribute query => [query.Name],
        HeaderValueAttribute header => [header.Name],
        JsonValueAttribute json => [json.Path],
        RequireParameterAttribute require => [.. require.Names],
        ButtonAttribute button => [.. button.Names],
        AcceptHeaderAttribute => ["accept"],
        _ => [],
    };

    // Of each list, a request must have one name.
    private static string[][] NeedsOf(SelectorAttribute selector) => selector switch
    {
        RequireParameterAttribute { Mode: MatchMode.All } all => [.. all.Names.Select(name => new[] { name })],
        RequireParameterAttribute { Mode: MatchMode.None } or ValueSelectorAttribute { Negate: true } => [],
        AcceptHeaderAttribute or ParametersMatchAttribute => [],
        _ => [NamesOf(selector)],
    };

    private static IEnumerable<string> Parameters(RandomAction action, bool required = false)
    {
        if (action.Method == "Model")
        {
            return required ? [] : ["b", "c", "filter.b", "filter.c"];
        }

        var all = typeof(RandomAction.Signatures).GetMethod(action.Method)!.GetParameters();
        return all.Where(each => !required || !each.IsOptional).Select(each => each.Name!);
    }

    private static IEnumerable<string> SelectedNames(RandomAction action) =>
        action.Selectors.SelectMany(each => each is ParametersMatchAttribute ? Parameters(action) : NamesOf(each));

    private static bool Reads(RandomAction action, string name) =>
        SelectedNames(action).Concat(Parameters(action)).Contains(name);

    private static bool Meets(RandomAction other, SelectorAttribute need, RandomAction selected)
    {
        var required = Parameters(other, required: true).ToList();
        if (need is ParametersMatchAttribute)
        {
            return Parameters(selected, required: true).All(required.Contains);
        }

        var asksForNames = need is RequireParameterAttribute or FormValueAttribute or QueryValueAttribute && !ListsValues(need);
        return asksForNames && NeedsOf(need) is [_, ..] needs && needs.All(names => names.Any(required.Contains));
    }

    private bool HasSelectorsOf(RandomAction action, RandomAction other) =>
        other.Selectors.Where(theirs => theirs is not ParametersMatchAttribute)
            .All(theirs => action.Selectors.Any(ours => ours is not ParametersMatchAttribute && implies(ours, theirs)));
}
