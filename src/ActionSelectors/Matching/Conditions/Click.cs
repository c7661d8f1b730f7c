using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A declared button, and the key of the request that matched it.</summary>
internal readonly record struct Click(Field Button, string Key)
{
    public int Strength => StrengthOf(Button);

    /// <summary>An exact name beats a prefix, a longer prefix a shorter, and then a value beats none.</summary>
    public static int StrengthOf(Field button)
    {
        var forName = button.IsPrefix ? Math.Min(2 * button.Name.Length, Rank.MaxButton - 3) : Rank.MaxButton - 1;
        var forValue = button.Values is null ? 0 : 1;
        return forName + forValue;
    }

    /// <summary>Strips the <c>.x</c> or <c>.y</c> that an image button adds to its name.</summary>
    public static ReadOnlySpan<char> WithoutCoordinate(string key) =>
        key is [.., '.', 'x' or 'y' or 'X' or 'Y'] ? key.AsSpan(..^2) : key;

    /// <summary>The declared name or, for a prefix, the rest of the clicked name.</summary>
    public string Text(RequestValues request)
    {
        if (!Button.IsPrefix)
        {
            return Button.Name;
        }

        // An image button sends both coordinates, which tells it from a name that merely ends in ".x".
        var name = WithoutCoordinate(Key).ToString();
        var hasCoordinate = name.Length < Key.Length && name.Length >= Button.Name.Length;
        var isImage = hasCoordinate && IsSent(name + ".x", request) && IsSent(name + ".y", request);
        return (isImage ? name : Key)[Button.Name.Length..];
    }

    private static bool IsSent(string name, RequestValues request) =>
        request.Has(new Field(name, Sources.Submitted)) == Truth.Yes;
}
