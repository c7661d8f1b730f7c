using CsCheck;

namespace ActionSelectors.Tests.Matching;

/// <summary>A request, as the reference ranking sees it.</summary>
public sealed record RandomRequest(
    (string Name, string Value)[] Query, (string Name, string Value)[]? Form, (string Name, string Value)[] Headers)
{
    private static readonly Gen<(string, string)[]> Pairs =
        Gen.Select(Gen.OneOf("a", "B", "c", "go", "GO.x", "go-1", "stop"), Gen.OneOf("", "1", "x", "X")).Array[0, 4];

    public static Gen<RandomRequest> Any { get; } = Gen.Select(
        Pairs, Pairs, Gen.Bool, Gen.Select(Gen.OneOf("a", "b"), Gen.OneOf("1", "X")).Array[0, 1],
        (query, form, hasForm, headers) => new RandomRequest(query, hasForm ? form : null, headers));

    public (string Name, string Value)[] Submitted => Form ?? Query;

    public static string? First((string Name, string Value)[]? pairs, string name) =>
        pairs?.FirstOrDefault(pair => pair.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    public string At(string path) => string.Join(
        " | ", [$"POST {path}?{Encode(Query)}", Form is null ? "-" : Encode(Form), .. Headers.Select(
            h => $"{h.Name}: {h.Value}")]);

    private static string Encode((string Name, string Value)[] pairs) =>
        string.Join('&', pairs.Select(p => $"{p.Name}={p.Value}"));
}

/// <summary>An action's selectors, and a plain restatement of the rules for them.</summary>
public sealed record RandomAction(SelectorAttribute[] Selectors, string Method)
{
    private static readonly Gen<string> Name = Gen.OneOf("a", "b", "c");
    private static readonly Gen<string[]> Values = Gen.OneOf(Array.Empty<string>(), ["1"], ["x"], ["1", "x"]);

    private static readonly Gen<SelectorAttribute> Selector = Gen.OneOf<SelectorAttribute>(
        Gen.Select(Name, Values, Gen.Bool, (n, v, exact) => new FormValueAttribute(n, v) { CaseSensitive = exact }),
        Gen.Select(Name, Values, (n, v) => new QueryValueAttribute(n, v)),
        Gen.Select(Name, Values, (n, v) => new HeaderValueAttribute(n, v)),
        Gen.Select(Name.ArrayUnique[1, 2], Gen.Enum<MatchMode>(), Gen.Bool, Gen.Bool, (n, mode, post, empty) =>
            new RequireParameterAttribute(n) { Mode = mode, IncludePOST = post, AllowEmpty = empty }),
        Gen.Select(Gen.OneOf("g", "go", "stop").ArrayUnique[1, 2], Gen.Bool, (n, prefix) =>
            new ButtonAttribute(n) { IsPrefix = prefix }),
        Gen.Const(() => new ParametersMatchAttribute()));

    public static Gen<RandomAction> Any { get; } = Gen.Select(
        Selector.Array[1, 2], Gen.OneOf("None", "A", "AB", "AOptionalB", "OptionalBC"), (s, m) => new RandomAction(s, m));

    /// <returns>The rank, most significant part first, or null if a selector does not hold.</returns>
    public (int Button, int Values, int Names, int Supplied, int Unsupplied)? Rank(RandomRequest request)
    {
        var (button, supplied, unsupplied) = (0, 0, 0);
        HashSet<string> values = [], names = [];
        bool Has(string name, bool form = true, bool allowEmpty = true) =>
            new[] { RandomRequest.First(request.Query, name), form ? RandomRequest.First(request.Form, name) : null }
                .Any(value => value is not null && (allowEmpty || value != ""));
        bool Value((string, string)[] pairs, string source, string name, IReadOnlyList<string> listed, bool exact)
        {
            _ = listed.Count == 0 ? names.Add(name) : values.Add(source + name);
            return RandomRequest.First(pairs, name) is { } value
                && (listed.Count == 0
                    || listed.Contains(value, exact ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase));
        }

        foreach (var selector in Selectors)
        {
            bool holds;
            switch (selector)
            {
                case FormValueAttribute form:
                    holds = Value(request.Submitted, "form", form.Name!, form.Values, form.CaseSensitive);
                    break;
                case QueryValueAttribute query:
                    holds = Value(request.Query, "query", query.Name, query.Values, false);
                    break;
                case HeaderValueAttribute header:
                    holds = Value(request.Headers, "header", header.Name, header.Values, false);
                    break;
                case RequireParameterAttribute require:
                    var count = require.Names.Count(name => Has(name, require.IncludePOST, require.AllowEmpty));
                    holds = require.Mode == MatchMode.All
                        ? count == require.Names.Count
                        : count > 0 == (require.Mode == MatchMode.Any);
                    names.UnionWith(require.Mode == MatchMode.All ? require.Names
                        : require.Mode == MatchMode.Any ? [string.Join('|', require.Names.Order())] : []);
                    break;
                case ButtonAttribute buttons:
                    var keys = request.Submitted.Select(pair => pair.Name.ToLowerInvariant()).ToList();
                    var best = buttons.Names.Max(name => buttons.IsPrefix
                        ? keys.Any(key => key.StartsWith(name, StringComparison.Ordinal)) ? name.Length : 0
                        : keys.Contains(name) || keys.Contains(name + ".x") ? 100 : 0);
                    (holds, button) = (best > 0, Math.Max(button, best));
                    break;
                default:
                    var parameters =
                        typeof(Signatures).GetMethod(Method)!.GetParameters().ToLookup(p => p.IsOptional, p => p.Name!);
                    holds = parameters[false].All(name => Has(name));
                    names.UnionWith(parameters[false]);
                    supplied = parameters[true].Count(name => Has(name));
                    unsupplied = parameters[true].Count() - supplied;
                    break;
            }

            if (!holds)
            {
                return null;
            }
        }

        return (button, values.Count, names.Count, supplied, -unsupplied);
    }

    public class Signatures : ControllerBase
    {
        public string None() => ControllerContext.ActionDescriptor.ActionName;

        public string A(string a) => None();

        public string AB(string a, string b) => None();

        public string AOptionalB(string a, string b = "") => None();

        public string OptionalBC(string b = "", string c = "") => None();
    }
}
