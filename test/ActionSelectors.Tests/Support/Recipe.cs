namespace ActionSelectors.Tests.Support;

/// <summary>A section of the manual, so that a test can run the very code that a reader copies.</summary>
public sealed class Recipe(string page, string heading)
{
    private readonly string _text =
        File.ReadAllText(Path.Combine(Repository.Root, "docs", page)).Split($"\n## {heading}\n")[1].Split("\n## ")[0];

    public string Markup => Block("html");

    /// <summary>Its controllers. Actions that stand alone become an OrdersController.</summary>
    public Type[] Compile()
    {
        var code = Block("csharp");
        var classes = code.Contains("class ") ? code : $"public class OrdersController : Controller {{ {code} }}";
        return Compiler.ControllersOf($"using Microsoft.AspNetCore.Mvc.Filters; {classes}");
    }

    private string Block(string language) => _text.Split($"```{language}\n")[1].Split("\n```")[0];
}
