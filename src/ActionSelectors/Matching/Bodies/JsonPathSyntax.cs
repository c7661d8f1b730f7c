using System.Text;
using System.Text.RegularExpressions;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Reads and writes the paths of <c>[JsonValue]</c>. The analyzers compile this file too.</summary>
internal static class JsonPathSyntax
{
    public const string Cure = "Write names joined by dots, indexes and quoted names, as in \"data.kind\", \"[0].type\" or "
        + "\"['@odata.type']\". Wildcards and filters are not supported";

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
        const string Index = "0*(?<index>[0-9]{1,9})";
        const string Quoted = @"(?<quote>['""])(?<name>(\\.|(?!\k<quote>)[^\\])*)\k<quote>";
        var bracket = new Regex($@"\G\[({Index}|{Quoted})\]").Match(path, position);
        if (!bracket.Success)
        {
            return null;
        }

        position += bracket.Length;
        return bracket.Groups["index"].Success
            ? new JsonStep(bracket.Groups["index"].Value, isIndex: true)
            : new JsonStep(Regex.Replace(bracket.Groups["name"].Value, @"\\(.)", "$1"), isIndex: false);
    }
}
