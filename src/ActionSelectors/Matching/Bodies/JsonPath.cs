namespace ActionSelectors.Matching.Bodies;

/// <summary>A property that selectors ask about, with those below it. The root stands for the whole body.</summary>
internal sealed class JsonPath
{
    private JsonPath(JsonPath? parent, string name, IEnumerable<string[]> below)
    {
        (Parent, Name) = (parent, name);
        Text = parent?.Parent is null ? name : $"{parent.Text}.{name}";
        Depth = parent is null ? 0 : parent.Depth + 1;
        Children =
        [
            .. below.Where(names => names.Length > 0)
                .GroupBy(names => names[0], names => names[1..], StringComparer.OrdinalIgnoreCase)
                .Select(child => new JsonPath(this, child.Key, child)),
        ];
    }

    public JsonPath? Parent { get; }

    public string Name { get; }

    /// <summary>The names from the root, joined by dots.</summary>
    public string Text { get; }

    public int Depth { get; }

    public JsonPath[] Children { get; }

    public static JsonPath RootOf(IEnumerable<string> paths) => new(null, "", paths.Select(path => path.Split('.')));
}
