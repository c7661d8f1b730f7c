using System.Reflection;
using System.Text.RegularExpressions;
using ActionSelectors.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ActionSelectors.Tests.Docs;

public sealed partial class ManualTests
{
    // The web SDK's implicit usings, and the two that the manual asks for once.
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading.Tasks;
        global using ActionSelectors;
        global using Microsoft.AspNetCore.Builder;
        global using Microsoft.AspNetCore.Http;
        global using Microsoft.AspNetCore.Mvc;
        global using Microsoft.Extensions.Configuration;
        global using Microsoft.Extensions.DependencyInjection;
        global using Microsoft.Extensions.Hosting;
        """;

    private const string TestedApp = """
        public class ItemsController { public void Assign(string parent, string name) { } }
        public class OrdersController { public void Delete(int id) { } }
        """;

    private const string Setup = """
        static WebApplicationBuilder builder = null!;
        static void Register() => builder.Services.AddActionSelectors();
        """;

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "manual");

    public static TheoryData<string, int> Examples()
    {
        var examples = new TheoryData<string, int>();
        foreach (var page in Directory.GetFiles(Folder, "*.md", SearchOption.AllDirectories))
        {
            Enumerable.Range(0, Blocks(page, "csharp").Count).ToList()
                .ForEach(index => examples.Add(Path.GetRelativePath(Folder, page), index));
        }

        return examples;
    }

    [Theory, MemberData(nameof(Examples))]
    public async Task The_example_compiles_without_an_alarm(string page, int index)
    {
        var code = Blocks(page, "csharp")[index];
        var isProgram = code.Contains("builder.") || code.Contains("app.") || code.Contains("Assert.");
        string[] sources =
        [
            Usings,
            isProgram ? code : Recipe.InClass(code),
            code.Contains("app.Route") ? TestedApp : "partial class Program { " + Setup + " }",
        ];
        var options = new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable);

        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source));
        var compilation = CSharpCompilation.Create($"Example{Guid.NewGuid():N}", trees, Compiler.References, options);

        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.Empty(await compilation
            .WithAnalyzers(
                [new DeclarationAnalyzer(), new ConflictAnalyzer(), new PlacementAnalyzer(), new AwaitAnalyzer(),
                    new LinkAnalyzer(), new TagHelperAnalyzer()])
            .GetAnalyzerDiagnosticsAsync());

        using var image = new MemoryStream();
        Assert.True(compilation.Emit(image).Success);
        var assembly = Assembly.Load(image.ToArray());

        // An example that is a test must pass.
        if (code.Contains("Assert."))
        {
            assembly.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        }
        else if (!isProgram)
        {
            var controllers = Array.FindAll(assembly.GetTypes(), typeof(ControllerBase).IsAssignableFrom);
            await using var app = new TestApp(Way.Registered, controllers);
            _ = app.Client;
            Assert.Empty(app.Logs.Trouble);
        }
    }

    [Fact]
    public async Task The_handlers_of_the_manual_start_without_a_warning_and_need_a_token()
    {
        var code = Blocks("minimal-apis.md", "csharp")[0].Split("builder.Build();")[1];
        var example = Compiler.TypesOf($$"""
            using Microsoft.AspNetCore.Builder;
            public static class Example { public static void Map(WebApplication app) { {{code}} } }
            """);
        var map = example[0].GetMethod("Map")!.CreateDelegate<Action<WebApplication>>();
        await using var app = new TestApp(Way.Registered) { Pipeline = map };

        Assert.Equal("400", (await app.PostAsync("/orders/1", "row-7=")).Outcome);
        Assert.Empty(app.Logs.Trouble);
    }

    [Fact]
    public async Task The_troubleshooting_page_quotes_real_log_lines()
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController));
        await using var shadowed = new TestApp(Way.Registered, typeof(Shadowed.OrdersController));
        await using var misspelled =
            new TestApp(Way.Registered, typeof(WithFallback.OrdersController)) { Environment = "Development" };
        _ = shadowed.Client;

        foreach (var form in new[] { "a", "Save&Delete", $"Save={new string('x', 1000)}",
            string.Join('&', Enumerable.Range(0, 1025)), "%00", "Save" })
        {
            await app.PostAsync("/Orders/Edit", form);
        }

        await app.GetAsync("/Orders/Find/x");
        await misspelled.PostAsync("/Orders/Edit", "Delte=");

        var lines = app.Logs.All.Concat(shadowed.Logs.All).Concat(misspelled.Logs.Trouble);
        Assert.Equal(
            lines.Where(line => line.Category == "ActionSelectors.Matching").Select(line => line.Message).Order(),
            Blocks("troubleshooting.md", "text").SelectMany(block => block.Split('\n')).Order());
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var pages =
            Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Append(Path.Combine(Repository.Root, "README.md"));
        var links =
            pages.SelectMany(page => Link().Matches(File.ReadAllText(page)), (page, link) => (page, link.Groups)).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var (file, anchor) = (link.Groups["file"].Value, link.Groups["anchor"].Value);
            var target = file == "" ? link.page : Path.Combine(Path.GetDirectoryName(link.page)!, file);
            var anchors = File.ReadAllLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf);
            Assert.Contains(anchor, anchors.Append(""));
        });
    }

    private static string AnchorOf(string heading) => string.Concat(
        heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')
            .Where(each => char.IsLetterOrDigit(each) || each == '-'));

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)#?(?<anchor>[\w-]*)\)")]
    private static partial Regex Link();

    private static List<string> Blocks(string page, string language) =>
        Recipe.Blocks(File.ReadAllText(Path.Combine(Folder, page)), language);

    public class OrdersController
    {
        [HttpPost, ActionName("Edit"), Button, RequestSizeLimit(1000)]
        public void Save(int id) { }

        [HttpPost, ActionName("Edit"), Button]
        public void Delete() { }

        [ParametersMatch]
        public void Find(int id) { }

        [ParametersMatch]
        public void Find(Guid id) { }
    }

    public static class WithFallback
    {
        public class OrdersController
        {
            [HttpPost, ActionName("Edit"), Button]
            public void Delete() { }

            [HttpPost]
            public void Edit() { }
        }
    }

    public static class Shadowed
    {
        public class OrdersController
        {
            [ActionName("Edit"), Button]
            public void Save(int id) { }

            [HttpPost]
            public void Edit() { }
        }
    }
}
