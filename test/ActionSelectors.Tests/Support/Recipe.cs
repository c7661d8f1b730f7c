using System.Text.RegularExpressions;

namespace ActionSelectors.Tests.Support;

/// <summary>A section of the manual, so that a test can run the very code that a reader copies.</summary>
public sealed partial class Recipe(string page, string heading)
{
    private readonly string _text =
        File.ReadAllText(Path.Combine(Repository.Root, "docs", page)).Split($"\n## {heading}\n")[1].Split("\n## ")[0];

    public string Code => Blocks(_text, "csharp")[0];

    public string Markup => Blocks(_text, "html")[0];

    /// <summary>Its controllers. Actions that stand alone become an OrdersController.</summary>
    public Type[] Compile() => Compiler.ControllersOf($"using System.Linq; using System.Threading.Tasks; {InClass(Code)}");

    public static string InClass(string code)
    {
        var lines = code.Split('\n');
        var usings = lines.TakeWhile(line => line.StartsWith("using ", StringComparison.Ordinal)).ToList();
        var members = string.Join('\n', lines.Skip(usings.Count));
        return code.Contains(
            "class ") ? code : $"{string.Concat(usings)} public class OrdersController : Controller {{ {members}\n}}";
    }

    /// <summary>The fenced blocks of one language.</summary>
    public static List<string> Blocks(string markdown, string language) =>
        [.. Fence().Matches(markdown).Where(match => match.Groups[1].Value == language).Select(match => match.Groups[2].Value)];

    [GeneratedRegex(@"^```(\w+)\n(.*?)\n```$", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fence();
}
