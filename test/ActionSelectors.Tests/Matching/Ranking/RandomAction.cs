using System.Text.Json;
using CsCheck;
using Pair = (string Name, string Value);

namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>A request, as the reference ranking sees it.</summary>
public sealed record RandomRequest(
    Pair[] Query, Pair[]? Form, Pair[]? Json, Pair[] Headers, (string Type, double Quality)[] Accept)
{
    private static readonly Gen<Pair[]> Pairs =
        Gen.Select(Gen.OneOf("a", "B", "c", "go", "GO.x", "go-1", "stop"), Gen.OneOf("", "1", "x", "X", "x1")).Array[0, 4];

    public static Gen<RandomRequest> Any { get; } = Gen.Select(
        Pairs,
        Pairs,
        Gen.Int[0, 3],
        Gen.Select(Gen.OneOf("a", "b"), Gen.OneOf("1", "X", "x1", "2, x", "\"1\",x")).Array[0, 1],
        Gen.Select(Gen.OneOf("text/csv", "text/html", "text/*", "image/png", "*/*"), Gen.OneOf(1, 1, 0.5, 0)).Array[1, 3],
        (query, body, kind, headers, accept) => new RandomRequest(
            query,
            kind < 2 ? body : null,
            kind == 2 ? [.. body.DistinctBy(pair => pair.Name)] : null,
            headers,
            [.. accept.DistinctBy(range => range.Item1)]));

    public Pair[] Submitted => Form ?? Query;

    public static string? First(Pair[]? pairs, string name) =>
        pairs?.FirstOrDefault(pair => pair.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    public string At(string path) => string.Join(
        " | ",
        [
            $"POST {path}?{Encode(Query)}",
            Json is not null ? JsonSerializer.Serialize(Json.ToDictionary()) : Form is null ? "-" : Encode(Form),
            .. Headers.Select(header => $"{header.Name}: {header.Value}"),
            "Accept: " + string.Join(
                ", ", Accept.Select(range => FormattableString.Invariant($"{range.Type};q={range.Quality}"))),
        ]);

    private static string Encode(Pair[] pairs) => string.Join('&', pairs.Select(p => $"{p.Name}={p.Value}"));
}

/// <summary>An action's selectors and its method.</summary>
public sealed record RandomAction(SelectorAttribute[] Selectors, string Method)
{
    private static readonly Gen<string> Name = Gen.OneOf("a", "b", "c");

    private static readonly Gen<(string[] Listed, ValueMatch Match, bool Negate)> Values = Gen.Select(
        Gen.OneOf(Array.Empty<string>(), ["1"], ["x"], ["1", "x"], ["x1"]),
        Gen.OneOf(ValueMatch.Exact, ValueMatch.Exact, ValueMatch.Prefix, ValueMatch.Contains),
        Gen.Int[0, 7],
        (listed, match, chance) => (listed, listed.Length == 0 ? ValueMatch.Exact : match, chance == 0));

    private static readonly Gen<SelectorAttribute> Selector = Gen.OneOf<SelectorAttribute>(
        Gen.Select(Name, Values, Gen.Bool, (n, v, exact) =>
            new FormValueAttribute(n, v.Listed) { CaseSensitive = exact, Match = v.Match, Negate = v.Negate }),
        Gen.Select(Name, Values, (n, v) => new QueryValueAttribute(n, v.Listed) { Match = v.Match, Negate = v.Negate }),
        Gen.Select(Name, Values, (n, v) => new HeaderValueAttribute(n, v.Listed) { Match = v.Match, Negate = v.Negate }),
        Gen.Select(Name, Values, (n, v) => new JsonValueAttribute(n, v.Listed) { Match = v.Match, Negate = v.Negate }),
        Gen.OneOf("text/csv", "text/html", "image/png", "*/*").ArrayUnique[1, 2]
            .Select(types => new AcceptHeaderAttribute(types)),
        Gen.Select(Name.ArrayUnique[1, 2], Gen.Enum<MatchMode>(), Gen.Bool, Gen.Bool, (n, mode, post, empty) =>
            new RequireParameterAttribute(n) { Mode = mode, IncludePOST = post, AllowEmpty = empty }),
        Gen.Select(
            Gen.OneOf("g", "go", "stop").ArrayUnique[1, 2], Gen.Bool, Gen.OneOf<string?>(null, null, "x"), (n, prefix, v) =>
            new ButtonAttribute(n) { IsPrefix = prefix, Value = v }),
        Gen.Const(() => new ParametersMatchAttribute()),
        Gen.Const(() => new ParametersMatchAttribute()));

    public static Gen<RandomAction> Any { get; } = Gen.Select(
        Selector.Array[1, 2],
        Gen.OneOf("None", "A", "NumberA", "AB", "AOptionalB", "OptionalBC", "Model"),
        (s, m) => new RandomAction(s, m));

    /// <summary>Whether its one <c>[ParametersMatch]</c> stands for the app's option, and is not on the action.</summary>
    public bool IsDefault { get; init; }

    public int Priority { get; init; }

    public sealed record Filter(string? B, string? C);

    public class Signatures : ControllerBase
    {
        public string None() => ControllerContext.ActionDescriptor.ActionName;

        public string A(string a) => None();

        public string NumberA(int a) => None();

        public string AB(string a, string b) => None();

        public string AOptionalB(string a, string b = "") => None();

        public string OptionalBC(string b = "", string c = "") => None();

        public string Model(Filter filter) => None();
    }
}
