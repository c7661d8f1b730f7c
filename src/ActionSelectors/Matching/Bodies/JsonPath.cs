using System.Globalization;

namespace ActionSelectors.Matching.Bodies;

/// <summary>A property or element that selectors ask about, with those below it. The root stands for the whole body.</summary>
internal sealed class JsonPath
{
    private JsonPath(JsonStep[] steps, IEnumerable<JsonStep[]> paths, StringComparer names)
    {
        Depth = steps.Length;
        Name = Depth == 0 ? "" : steps[^1].Name;
        Text = JsonPathSyntax.Format(steps);
        var isIndex = int.TryParse(Name, NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        Index = isIndex && Name == $"{index}" ? index : null;
        var byNextStep = paths.Where(path => path.Length > Depth).GroupBy(path => path[Depth].Name, names);
        Children = [.. byNextStep.Select(same => new JsonPath(same.First()[..(Depth + 1)], same, names))];
    }

    public string Name { get; }

    /// <summary>The element that it fits in an array, if its name is a number.</summary>
    public int? Index { get; }

    /// <summary>The whole path, for messages.</summary>
    public string Text { get; }

    public int Depth { get; }

    public JsonPath[] Children { get; }

    public static JsonPath RootOf(IEnumerable<JsonStep[]> paths, bool ignoresCase) =>
        new([], paths, ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    public JsonPath? Child(string name, StringComparison comparison)
    {
        foreach (var child in Children)
        {
            if (child.Name.Equals(name, comparison))
            {
                return child;
            }
        }

        return null;
    }

    public JsonPath? Child(long index)
    {
        foreach (var child in Children)
        {
            if (child.Index == index)
            {
                return child;
            }
        }

        return null;
    }
}
