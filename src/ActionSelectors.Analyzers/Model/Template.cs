using System.Text.RegularExpressions;

namespace ActionSelectors.Analyzers.Model;

/// <summary>Reads a route template.</summary>
internal static class Template
{
    // Doubled braces are literal, inside a parameter as well as outside.
    private static readonly Regex Part = new(@"\{\{|\{(?<stars>\**)(?<name>\w+)(?<rest>(\{\{|\}\}|[^{}])*)\}|[^{]+");

    /// <summary>Text that is equal for two templates only if they match the same URLs.</summary>
    public static string ShapeOf(string template) => Part.Replace(template.Trim('~', '/'), ShapeOf);

    public static List<string> ParametersOf(string template)
    {
        var names = Part.Matches(template).Cast<Match>().Select(part => part.Groups["name"]);
        return [.. names.Where(name => name.Success).Select(name => name.Value.ToUpperInvariant())];
    }

    public static bool NamesAction(string? template) => Regex.IsMatch(template ?? "", @"[\[{]action\b", RegexOptions.IgnoreCase);

    public static bool IsRooted(string template) =>
        template.StartsWith("/", StringComparison.Ordinal) || template.StartsWith("~/", StringComparison.Ordinal);

    // Case matters in a constraint's regular expression.
    private static string ShapeOf(Match part) =>
        part.Groups["name"].Success ? $"{{{part.Groups["stars"]}{part.Groups["rest"]}}}" : part.Value.ToUpperInvariant();
}
