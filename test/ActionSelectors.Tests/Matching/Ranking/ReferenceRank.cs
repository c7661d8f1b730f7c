using static ActionSelectors.Tests.Matching.Ranking.RandomRequest;

namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>A plain restatement of the manual's rules, for one action and one request.</summary>
public sealed class ReferenceRank
{
    private readonly RandomRequest _request;
    private readonly bool _hasPlain;
    private readonly bool _takesAny;
    private readonly HashSet<string> _values = [];
    private readonly HashSet<string> _names = [];
    private readonly HashSet<string> _filled = [];
    private (int Length, bool HasValue) _button;
    private (int Supplied, int Unsupplied) _optionals;
    private (double Quality, int Breadth, int Order)? _accept;
    private (int Contains, int Prefixes, int Length) _closeness;
    private int? _element;
    private (int Supplied, int Unsupplied) _model;
    private bool _converts = true;
    private bool _isTyped;
    private bool _takesA;
    private string? _byWildcard;

    private ReferenceRank(RandomRequest request, bool hasPlain, bool takesAny = false) =>
        (_request, _hasPlain, _takesAny) = (request, hasPlain, takesAny);

    /// <returns>The winner's name, the names of those that only the last step can part, or the status code.</returns>
    public static string[] Best(
        RandomAction[] actions, bool hasPlain, RandomRequest request, bool takesAny = false, ReferencePairs? pairs = null)
    {
        pairs ??= ReferencePairs.Literal;
        var hasSibling = hasPlain
            || actions.Any(action => !action.Selectors.OfType<AcceptHeaderAttribute>().Any() && Holds(action, request));
        var best = actions
            .Select((action, i) => (Action: action, Name: $"action{i}", Rank: new ReferenceRank(request, hasSibling, takesAny)))
            .Select(a =>
                (a.Action, a.Name, a.Rank, Failed: a.Action.Selectors.Where(s => !a.Rank.Holds(s, a.Action.Method)).ToList()))
            .ToList();
        var isUnacceptable = best.Any(a => a.Failed.Count > 0 && a.Failed.All(selector => selector is AcceptHeaderAttribute));
        best.RemoveAll(action => action.Failed.Count > 0);
        if (best.Count == 0)
        {
            return [hasPlain ? "plain" : isUnacceptable ? "406" : "404"];
        }

        var priority = best.Max(action => action.Action.Priority);
        best.RemoveAll(action => action.Action.Priority < priority);
        KeepUnbeaten(pairs.Outranks);
        Keep(r => (r._button, r._values.Count, r._filled.Count, r._names.Count));
        KeepUnbeaten(pairs.AsksMoreOfOneKey);
        KeepTyped(r => r._converts);
        Keep(r => r._optionals.Supplied);
        KeepTyped(r => r._converts && r._isTyped);
        Keep(r => r._optionals.Unsupplied);
        Keep(r => r._accept);
        Keep(r => r._closeness);
        Keep(r => r._element);
        Keep(r => r._model);
        Keep(r => r._converts);
        Keep(r => r._converts && r._isTyped);
        var first =
            best.Select(action => action.Rank._byWildcard).OfType<string>().Order(StringComparer.Ordinal).FirstOrDefault();
        return [.. best.Where(action => (action.Rank._byWildcard ?? first) == first).Select(action => action.Name)];

        // An action without a score takes no part in the step.
        void Keep(Func<ReferenceRank, IComparable?> score)
        {
            var top = best.Max(action => score(action.Rank));
            best.RemoveAll(action => score(action.Rank)?.CompareTo(top) < 0);
        }

        void KeepUnbeaten(Func<RandomAction, RandomAction, bool> beats)
        {
            var unbeaten =
                best.FindAll(action => !best.Exists(other => other.Name != action.Name && beats(other.Action, action.Action)));
            best = unbeaten.Count > 0 ? unbeaten : best;
        }

        void KeepTyped(Func<ReferenceRank, bool> score) => Keep(r => r._takesA ? score(r) : null);
    }

    public static bool Holds(RandomAction action, RandomRequest request) =>
        action.Selectors.All(selector => new ReferenceRank(request, hasPlain: false).Holds(selector, action.Method));

    private bool Holds(SelectorAttribute selector, string method) => selector switch
    {
        FormValueAttribute form => Value(form, "form", form.Name!, form.Values, [First(_request.Submitted, form.Name!)]),
        QueryValueAttribute query => Value(query, "query", query.Name, query.Values, [First(_request.Query, query.Name)]),
        JsonValueAttribute json => Value(json, "json", json.Path, json.Values, [First(_request.Json, json.Path)]),
        HeaderValueAttribute header => Value(header, "header", header.Name, header.Values,
            First(_request.Headers, header.Name)?.Split(',').Select(element => element.Trim().Trim('"')).ToArray() ?? []),
        AcceptHeaderAttribute accept => Accepts(accept),
        RequireParameterAttribute require => Requires(require),
        ButtonAttribute button => IsClicked(button),
        _ => Binds(method),
    };

    private bool Has(string name, bool form = true, bool allowEmpty = true) =>
        new[] { First(_request.Query, name), form ? First(_request.Form, name) : null }
            .Any(value => value is not null && (allowEmpty || value != ""));

    private bool Value(ValueSelectorAttribute selector, string source, string name, IReadOnlyList<string> listed, string?[] sent)
    {
        var comparison = selector is FormValueAttribute { CaseSensitive: true }
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        var hits = (
            from element in sent.OfType<string>().Index()
            from value in listed
            where selector.Match switch
            {
                ValueMatch.Prefix => element.Item.StartsWith(value, comparison),
                ValueMatch.Contains => element.Item.Contains(value, comparison),
                _ => element.Item.Equals(value, comparison),
            }
            select (Length: selector.Match == ValueMatch.Prefix ? value.Length : 0, Position: -element.Index)).ToList();
        var holds = listed.Count == 0 ? sent.Any(value => value is not null) : hits.Count > 0;
        if (selector.Negate || !holds)
        {
            return holds != selector.Negate;
        }

        if (listed.Count == 0)
        {
            Count(name);
            return true;
        }

        _values.Add(source + name);
        _closeness.Contains -= selector.Match == ValueMatch.Contains ? 1 : 0;
        _closeness.Prefixes -= selector.Match == ValueMatch.Prefix ? 1 : 0;
        _closeness.Length += hits.Max().Length;
        _element = source == "header" ? (_element ?? 0) + hits.Max().Position : _element;
        return true;
    }

    private bool Accepts(AcceptHeaderAttribute selector)
    {
        var ranges = _request.Accept.ToList();
        var offers = (
            from type in selector.MediaTypes.Order(StringComparer.Ordinal)
            let index = new[] { type, type.Split('/')[0] + "/*", _takesAny ? "*/*" : type }
                .Select(name => ranges.FindIndex(range => range.Type == name)).FirstOrDefault(i => i >= 0, -1)
            where index >= 0 && ranges[index].Quality > 0
            let quality = ranges[index].Quality
            where !_hasPlain
                || (ranges.All(other => other.Quality <= quality) && !ranges[..index].Contains(("text/html", quality)))
            select (Type: type, Score: (quality, -ranges[index].Type.Count(c => c == '*'), -index))).ToList();
        if (offers.Count == 0)
        {
            return false;
        }

        var (offered, score) = offers.MaxBy(offer => offer.Score);
        _byWildcard = _values.Add("accept") && score.Item2 < 0 ? offered : _byWildcard;
        _accept = new[] { score, _accept ?? score }.Min();
        return true;
    }

    private bool Requires(RequireParameterAttribute selector)
    {
        var count = selector.Names.Count(name => Has(name, selector.IncludePOST, selector.AllowEmpty));
        IEnumerable<string> counted = selector.Mode == MatchMode.All ? selector.Names
            : selector.Mode == MatchMode.Any ? [string.Join('|', selector.Names.Order())] : [];
        counted.ToList().ForEach(Count);
        return selector.Mode == MatchMode.All ? count == selector.Names.Count : count > 0 == (selector.Mode == MatchMode.Any);
    }

    private bool IsClicked(ButtonAttribute selector)
    {
        var keys = _request.Submitted.Select(pair => pair.Name.ToLowerInvariant())
            .Where(key => selector.Value is null || First(_request.Submitted, key) is "x" or "X").ToList();
        var length = selector.Names.Max(name => selector.IsPrefix
            ? keys.Any(key => key.StartsWith(name, StringComparison.Ordinal)) ? name.Length : 0
            : keys.Contains(name) || (selector.Value is null && keys.Contains(name + ".x")) ? 100 : 0);
        _button = new[] { _button, (length, selector.Value is not null) }.Max();
        return length > 0;
    }

    private bool Binds(string method)
    {
        if (method == "Model")
        {
            var supplied = (Has("b") ? 1 : 0) + (Has("c") ? 1 : 0);
            _model = (supplied, supplied - 2);
            return true;
        }

        var parameters = typeof(RandomAction.Signatures).GetMethod(method)!.GetParameters()
            .ToLookup(p => p.IsOptional, p => p.Name!);
        _names.UnionWith(parameters[false]);
        _filled.UnionWith(parameters[false].Where(name => Has(name, allowEmpty: false)));
        _optionals = (parameters[true].Count(name => Has(name)), -parameters[true].Count(name => !Has(name)));
        _isTyped = method == "NumberA";
        _takesA = parameters[false].Contains("a");
        _converts = !_isTyped || (First(_request.Form, "a") ?? First(_request.Query, "a")) == "1";
        return parameters[false].All(name => Has(name));
    }

    private void Count(string name)
    {
        _names.Add(name);
        _filled.Add(name);
    }
}
