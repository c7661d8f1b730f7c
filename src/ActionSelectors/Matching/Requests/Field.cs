namespace ActionSelectors.Matching.Requests;

/// <summary>A name that a condition looks for: where, and in what shape.</summary>
internal sealed record Field(string Name, Sources Sources)
{
    private static readonly (Sources Source, string Noun)[] Nouns =
    [
        (Sources.Route, "route value"), (Sources.Query, "query value"), (Sources.Form, "form field"),
        (Sources.Submitted, "field"), (Sources.Cookies, "cookie"), (Sources.Headers, "header"), (Sources.Json, "JSON property"),
    ];

    /// <summary>The accepted values. Null means any.</summary>
    public ValueList? Values { get; init; }

    public Spellings Spellings { get; init; } = Spellings.Text | Spellings.File;

    public bool AllowEmpty { get; init; } = true;

    public bool IsButton { get; init; }

    public bool IsPrefix { get; init; }

    /// <summary>The route values that MVC sets itself. They were not sent, and <c>action</c> is a common field name.</summary>
    public static bool IsMvcRouteValue(string name) =>
        name.Equals("controller", StringComparison.OrdinalIgnoreCase)
        || name.Equals("action", StringComparison.OrdinalIgnoreCase)
        || name.Equals("area", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a key of the request is this field or one of its elements.</summary>
    public bool Owns(string key) =>
        key.StartsWith(Name, StringComparison.OrdinalIgnoreCase)
        && (key.Length == Name.Length || (Spellings.Has(Spellings.Indexed) && key[Name.Length] is '[' or '.'));

    /// <summary>Whether every request that carries <paramref name="other"/> carries this field too.</summary>
    public bool Covers(Field other)
    {
        var reach = Sources.Has(Sources.Form | Sources.Query) ? Sources | Sources.Submitted
            : Sources == Sources.Submitted ? Sources | Sources.Form
            : Sources;
        var sameName = IsPrefix
            ? other.Name.StartsWith(Name, StringComparison.OrdinalIgnoreCase)
            : !other.IsPrefix && other.Name.Equals(Name, StringComparison.OrdinalIgnoreCase);
        var inForm = (other.Sources & (Sources.Form | Sources.Submitted)) != 0;
        return sameName && reach.Has(other.Sources)
            && (Values is null || (other.Values is not null && Values.Covers(other.Values)))
            && (inForm ? Spellings : Spellings | Spellings.File).Has(other.Spellings)
            && (AllowEmpty || !other.AllowEmpty) && (IsButton || !other.IsButton);
    }

    /// <param name="showValues">False for text that a client may see or cause: a declared value can be a secret.</param>
    public string Describe(bool showValues)
    {
        var nouns = Nouns.Where(noun => Sources.Has(noun.Source)).Select(noun => noun.Noun).DefaultIfEmpty("value");
        var text = IsButton ? (IsPrefix ? $"a button whose name starts with '{Name}'" : $"the button '{Name}'")
            : Spellings.Has(Spellings.AnyFile) ? "a file"
            : !Spellings.Has(Spellings.Text) ? $"the file '{Name}'"
            : $"the {(AllowEmpty ? "" : "non-blank ")}{string.Join(" or ", nouns)} '{Name}'";
        return Values is null ? text : $"{text} {Values.Describe(showValues)}";
    }
}
