using System.Globalization;
using System.Text;

namespace ActionSelectors.Matching.Bodies;

/// <summary>A property or element that selectors ask about, with those below it. The root stands for the whole body.</summary>
internal sealed class JsonPath
{
    private readonly string[] _written;

    private JsonPath(int depth, List<Asked> asked, JsonSettings settings)
    {
        var paths = asked.ConvertAll(each => each.Steps);
        NeedsWholeValue = asked.Exists(each => each.Steps.Length == depth && each.NeedsWholeValue);
        Depth = depth;
        Settings = settings;
        Text = depth == 0 ? "" : JsonPathSyntax.Format(paths[0][..depth]);

        var written = depth == 0 ? [] : paths.ConvertAll(path => path[depth - 1].Name);
        var comparer = settings.IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        _written = [.. written];
        Names = [.. written.Union(written.Select(AsSerialized), comparer)];

        var isIndex = int.TryParse(written.FirstOrDefault(), NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        Index = isIndex && written[0] == $"{index}" ? index : null;

        var deeper = asked.Where(each => each.Steps.Length > depth);
        var byNextStep = deeper.GroupBy(each => AsSerialized(each.Steps[depth].Name), comparer);
        Children = [.. byNextStep.Select(same => new JsonPath(depth + 1, [.. same], settings))];
    }

    /// <summary>Its name as selectors write it, and as the app's naming policy does.</summary>
    public string[] Names { get; }

    /// <summary>The element that it fits in an array, if its name is a number.</summary>
    public int? Index { get; }

    /// <summary>The whole path, for messages.</summary>
    public string Text { get; }

    public int Depth { get; }

    /// <summary>Whether a selector needs all of its value. For the others, the start of a long one is enough.</summary>
    public bool NeedsWholeValue { get; }

    public JsonPath[] Children { get; }

    private JsonSettings Settings { get; }

    private StringComparison Comparison => Settings.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public static JsonPath RootOf(IEnumerable<Asked> paths, JsonSettings settings) => new(0, [.. paths], settings);

    public bool IsMadeFor(JsonSettings settings) =>
        Settings.IgnoresCase == settings.IgnoresCase && Settings.Naming == settings.Naming;

    /// <summary>Whether a selector writes the name in that very way, and does not leave it to the naming policy.</summary>
    public bool IsWrittenAs(string? name) => Array.Exists(_written, written => IsSame(written, name));

    public bool IsSame(string? left, string? right) => string.Equals(left, right, Comparison);

    /// <summary>The name as the app's naming policy writes it.</summary>
    public string AsSerialized(string name) => Settings.Naming?.ConvertName(name) ?? name;

    public JsonPath? Child(string name)
    {
        foreach (var child in Children)
        {
            foreach (var known in child.Names)
            {
                if (IsSame(known, name))
                {
                    return child;
                }
            }
        }

        return null;
    }

    /// <summary>The same for a name of ASCII bytes, which need not be decoded.</summary>
    public JsonPath? Child(ReadOnlySpan<byte> name)
    {
        foreach (var child in Children)
        {
            foreach (var known in child.Names)
            {
                if (Settings.IgnoresCase ? Ascii.EqualsIgnoreCase(name, known) : Ascii.Equals(name, known))
                {
                    return child;
                }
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

    /// <summary>One selector's path.</summary>
    internal readonly record struct Asked(JsonStep[] Steps, bool NeedsWholeValue);
}
