using ActionSelectors.Matching.Bodies;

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

    /// <summary>For a property of a JSON body, the steps from the root. <see cref="Name"/> is their text.</summary>
    public JsonStep[]? Path { get; init; }

    /// <summary>What looks like a slip in the path as it was written.</summary>
    public string? Doubt { get; init; }

    /// <summary>The route values that MVC sets itself. They were not sent, and <c>action</c> is a common field name.</summary>
    public static bool IsMvcRouteValue(string name) =>
        name.Equals("controller", StringComparison.OrdinalIgnoreCase)
        || name.Equals("action", StringComparison.OrdinalIgnoreCase)
        || name.Equals("area", StringComparison.OrdinalIgnoreCase);

    public static bool IsHeaderName(string name) => name.All(c => char.IsAsciiLetterOrDigit(c) || "!#$%&'*+-.^_`|~".Contains(c));

    /// <summary>Whether a key of the request has this name or, for a prefix, starts with it.</summary>
    public bool HasName(ReadOnlySpan<char> key) => IsPrefix
        ? key.StartsWith(Name, StringComparison.OrdinalIgnoreCase)
        : key.Equals(Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a key of the request is this field or one of its elements.</summary>
    public bool Owns(string key)
    {
        if (!key.StartsWith(Name, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return key.Length == Name.Length || (Spellings.Has(Spellings.Indexed) && key[Name.Length] is '[' or '.');
    }

    /// <summary>Whether every request that carries <paramref name="other"/> carries this field too.</summary>
    public bool Covers(Field other) =>
        CoversNameOf(other) && CoversSourcesOf(other) && CoversSpellingsOf(other) && CoversValuesOf(other);

    /// <param name="showValues">False for text that a client may see or cause: a declared value can be a secret.</param>
    public string Describe(bool showValues) =>
        Values is null ? DescribeName() : $"{DescribeName()} {Values.Describe(showValues)}";

    private static bool StartsAlike(ReadOnlySpan<JsonStep> ours, ReadOnlySpan<JsonStep> theirs) =>
        ours.IsEmpty || (ours[0].Covers(theirs[0]) && StartsAlike(ours[1..], theirs[1..]));

    private bool CoversNameOf(Field other)
    {
        if (Path is not null && other.Path is not null)
        {
            // A property is there if anything inside it is.
            var isDeepEnough = Values is null ? other.Path.Length >= Path.Length : other.Path.Length == Path.Length;
            return isDeepEnough && StartsAlike(Path, other.Path);
        }

        if (IsPrefix)
        {
            return other.Name.StartsWith(Name, StringComparison.OrdinalIgnoreCase);
        }

        return !other.IsPrefix && other.Name.Equals(Name, StringComparison.OrdinalIgnoreCase);
    }

    private bool CoversSourcesOf(Field other)
    {
        if (Sources == Sources.Submitted)
        {
            return (Sources.Submitted | Sources.Form).Has(other.Sources);
        }

        var reach = Sources.Has(Sources.Form | Sources.Query) ? Sources | Sources.Submitted : Sources;
        return reach.Has(other.Sources);
    }

    private bool CoversSpellingsOf(Field other)
    {
        // An image button's name.x counts for a button alone, and only a form can have a file.
        if (other.IsButton && !IsButton)
        {
            return false;
        }

        var canBeFile = (other.Sources & (Sources.Form | Sources.Submitted)) != 0;
        return Spellings.Has(canBeFile ? other.Spellings : other.Spellings & ~Spellings.File);
    }

    private bool CoversValuesOf(Field other)
    {
        if (other.AllowEmpty && !AllowEmpty)
        {
            return false;
        }

        return Values is null || (other.Values is not null && Values.Covers(other.Values));
    }

    private string DescribeName()
    {
        if (IsButton)
        {
            return IsPrefix ? $"a button whose name starts with '{Name}'" : $"the button '{Name}'";
        }

        if (!Spellings.Has(Spellings.Text))
        {
            return Spellings.Has(Spellings.AnyFile) ? "a file" : $"the file '{Name}'";
        }

        var nouns = Nouns.Where(noun => Sources.Has(noun.Source)).Select(noun => noun.Noun).DefaultIfEmpty("value");
        return $"the {(AllowEmpty ? "" : "non-blank ")}{string.Join(" or ", nouns)} '{Name}'";
    }
}
