namespace ActionSelectors.Matching;

/// <summary>A name that a condition looks for: where, and in what shape.</summary>
internal sealed record Field(string Name, Sources Sources)
{
    private static readonly (Sources Source, string Noun)[] Nouns =
    [
        (Sources.Route, "route value"), (Sources.Query, "query value"), (Sources.Form, "form field"),
        (Sources.Submitted, "field"), (Sources.Cookies, "cookie"), (Sources.Headers, "header"),
    ];

    /// <summary>The accepted values. Empty means any.</summary>
    public string[] Values { get; init; } = [];

    public StringComparison ValueComparison { get; init; } = StringComparison.OrdinalIgnoreCase;

    public bool AllowEmpty { get; init; } = true;

    /// <summary>Whether indexed keys such as <c>ids[0]</c> count too.</summary>
    public bool IsCollection { get; init; }

    public bool IsButton { get; init; }

    public bool IsPrefix { get; init; }

    /// <summary>A field for which MVC's own route values do not count: <c>action</c> is a common field name.</summary>
    public static Field SentByClient(string name, Sources sources) =>
        new(name, IsMvcRouteValue(name) ? sources & ~Sources.Route : sources);

    public static bool IsMvcRouteValue(string name) =>
        name.Equals("controller", StringComparison.OrdinalIgnoreCase)
        || name.Equals("action", StringComparison.OrdinalIgnoreCase)
        || name.Equals("area", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a key of the request is this field or one of its elements.</summary>
    public bool Owns(string key) =>
        key.StartsWith(Name, StringComparison.OrdinalIgnoreCase)
        && (key.Length == Name.Length || (IsCollection && key[Name.Length] is '[' or '.'));

    /// <summary>Whether every request that carries <paramref name="other"/> carries this field too.</summary>
    public bool Covers(Field other)
    {
        var reach = Sources.HasFlag(Sources.Form | Sources.Query) ? Sources | Sources.Submitted
            : Sources == Sources.Submitted ? Sources | Sources.Form
            : Sources;
        var sameName = IsPrefix
            ? other.Name.StartsWith(Name, StringComparison.OrdinalIgnoreCase)
            : !other.IsPrefix && other.Name.Equals(Name, StringComparison.OrdinalIgnoreCase);
        var coversValues = Values.Length == 0 || (other.Values.Length > 0
            && (ValueComparison == StringComparison.OrdinalIgnoreCase || other.ValueComparison == StringComparison.Ordinal)
            && other.Values.All(value => Accepts(value)));
        return sameName && coversValues && reach.HasFlag(other.Sources)
            && (AllowEmpty || !other.AllowEmpty) && (IsButton || !other.IsButton) && (IsCollection || !other.IsCollection);
    }

    public bool Accepts(ReadOnlySpan<char> value)
    {
        foreach (var accepted in Values)
        {
            if (value.Equals(accepted, ValueComparison))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="showValues">False for text that a client may see or cause: a declared value can be a secret.</param>
    public string Describe(bool showValues)
    {
        if (IsButton)
        {
            return IsPrefix ? $"a button whose name starts with '{Name}'" : $"the button '{Name}'";
        }

        var nouns = Nouns.Where(noun => Sources.HasFlag(noun.Source)).Select(noun => noun.Noun).DefaultIfEmpty("value");
        var text = $"the {(AllowEmpty ? "" : "non-blank ")}{string.Join(" or ", nouns)} '{Name}'";
        return Values.Length == 0 ? text
            : showValues ? $"{text} set to {string.Join(" or ", Values.Select(value => $"'{value}'"))}"
            : $"{text} with a listed value";
    }
}
