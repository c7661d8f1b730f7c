using System.Text;
using System.Text.RegularExpressions;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Reads and writes the paths of <c>[JsonValue]</c>. The analyzers compile this file too.</summary>
internal static class JsonPathSyntax
{
    public const string Cure = "Write names joined by dots, indexes and quoted names, as in \"data.kind\", \"[0].type\" or "
        + "\"['@odata.type']\". A quoted name takes JSON's escapes. Wildcards and filters are not supported";

    public const string CureOfDoubt = "Correct the path, or write the name in brackets and quotes if it is meant";

    private const string Index = "0*(?<index>[0-9]{1,9})";
    private const string Escape = @"\\(u[0-9A-Fa-f]{4}|[bfnrt/\\'""])";
    private const string Quoted = @"(?<quote>['""])(?<name>(" + Escape + @"|(?!\k<quote>)[^\\])*)\k<quote>";

    /// <returns>The steps, or <see langword="null"/> if the text is no path.</returns>
    public static JsonStep[]? Parse(string path)
    {
        var steps = new List<JsonStep>();
        var position = LengthOfRoot(path);
        do
        {
            var isBracket = position < path.Length && path[position] == '[';
            var step = isBracket ? ReadBracket(path, ref position) : ReadName(path, ref position, needsDot: steps.Count > 0);
            if (step is null)
            {
                return null;
            }

            steps.Add(step.Value);
        }
        while (position < path.Length);

        return [.. steps];
    }

    /// <returns>What looks like a slip in a path that does parse, or <see langword="null"/>.</returns>
    public static string? DoubtOf(string path)
    {
        if (path == "$")
        {
            return "has the path '$', which reads a property of that name and not the whole body";
        }

        var names = Regex.Replace(path, $@"\[{Quoted}\]", ".").Split('.', '[');
        var hasSpace = names.Any(name => name != name.Trim());
        return hasSpace ? $"has the path '{path}', in which a name starts or ends with a space" : null;
    }

    /// <summary>The one way of writing a path that messages and comparisons use.</summary>
    public static string Format(IEnumerable<JsonStep> steps)
    {
        var text = new StringBuilder();
        foreach (var step in steps)
        {
            if (step.IsIndex)
            {
                text.Append('[').Append(step.Name).Append(']');
            }
            else if (IsPlainName(step.Name))
            {
                text.Append(text.Length > 0 ? "." : "").Append(step.Name);
            }
            else
            {
                text.Append("['").Append(step.Name.Replace(@"\", @"\\").Replace("'", @"\'")).Append("']");
            }
        }

        return text.ToString();
    }

    private static int LengthOfRoot(string path)
    {
        if (path.StartsWith("$.", StringComparison.Ordinal))
        {
            return 2;
        }

        return path.StartsWith("$[", StringComparison.Ordinal) ? 1 : 0;
    }

    private static bool IsPlainName(string name) => name is not ("" or "*") && !name.Any(EndsName);

    private static bool EndsName(char c) => c is '.' or '[';

    private static JsonStep? ReadName(string path, ref int position, bool needsDot)
    {
        if (needsDot && path[position] != '.')
        {
            return null;
        }

        position += needsDot ? 1 : 0;
        var name = string.Concat(path.Skip(position).TakeWhile(c => !EndsName(c)));
        position += name.Length;
        return IsPlainName(name) ? new JsonStep(name, isIndex: false) : null;
    }

    private static JsonStep? ReadBracket(string path, ref int position)
    {
        var bracket = new Regex($@"\G\[({Index}|{Quoted})\]").Match(path, position);
        if (!bracket.Success)
        {
            return null;
        }

        position += bracket.Length;

        // Each escape that JSON has means the same to Regex.
        return bracket.Groups["index"].Success
            ? new JsonStep(bracket.Groups["index"].Value, isIndex: true)
            : new JsonStep(Regex.Unescape(bracket.Groups["name"].Value), isIndex: false);
    }
}
