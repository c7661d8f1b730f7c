using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ActionSelectors.AnalyzerTests;

/// <summary>Beside the SDK's own analyzers. A line that ends in <c>//!</c> keeps its warning.</summary>
public sealed class SuppressorTests
{
    [Theory]
    [InlineData(Verify.Registered + """
        app.MapPost("/a", [Button("Save")] () => "");
        app.MapPost("/a", Delete).WithName("delete");
        app.MapPost("/a", () => "");
        app.MapPost("/a", () => "").WithName("fluent").RequireButton("Other");
        app.MapGet("/b/{x}", [QueryValue("q")] () => ""); //!
        app.MapGet("/b/{y}", [QueryValue("Q")] () => ""); //!
        app.MapGet("/b/{z}", [QueryValue("r")] () => "");
        app.MapPut("/a", () => ""); //!
        app.MapPut("/a", (int id) => ""); //!
        [Button] static void Delete() { }
        """)]
    [InlineData(Verify.Start + """
        app.MapPost("/a", [Button("Save")] () => ""); //!
        app.MapPost("/a", () => ""); //!
        """)]
    [InlineData(Verify.Start + """
        builder.Services.AddActionSelectors(options => options.MatchParameters = true);
        app.MapGet("/a", () => "");
        app.MapGet("/a", (int id) => "");
        public class AController : Controller
        {
            [HttpGet("y/{id}")] public void ById(int id) { } //!
            [HttpGet("y/{key}")] public void ByKey(int key) { } //!
            [HttpGet("a")] public void Get() { }
            [HttpGet("a")] public void Get(int page) { }
        }
        """)]
    [InlineData(Verify.Start + """
        [ParametersMatch, Route("books")]
        public class BooksController : Controller
        {
            [HttpGet("{id}")] public void Get(int id) { }
            [HttpGet("{id}")] public void Get(Guid id) { }
            [HttpGet("same")] public void First(int page) { } //!
            [HttpGet("same")] public void Second(int page) { } //!
        }
        public class PlainController : Controller
        {
            [HttpGet("a")] public void Get() { } //!
            [HttpGet("a")] public void Get(int page) { } //!
        }
        """)]
    public async Task A_warning_goes_exactly_where_selectors_separate_the_routes(string code)
    {
        var sdk = typeof(SuppressorTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "SdkAnalyzers").Value!;
        string[] names = ["Mvc.MvcAnalyzer", "RouteHandlers.RouteHandlerAnalyzer"];
        var analyzers = names
            .Select(name => (DiagnosticAnalyzer)Assembly.LoadFrom(sdk).CreateInstance($"Microsoft.AspNetCore.Analyzers.{name}")!);
        var compilation = CSharpCompilation.Create(
            "App",
            [CSharpSyntaxTree.ParseText(code), CSharpSyntaxTree.ParseText(Verify.Usings)],
            Verify.References,
            new(OutputKind.ConsoleApplication));

        var warnings = (await compilation
            .WithAnalyzers([.. analyzers, new RouteConflictSuppressor()], new CompilationWithAnalyzersOptions(
                new([]), null, true, false, true))
            .GetAllDiagnosticsAsync()).Where(warning => warning.Id is "ASP0022" or "ASP0023").ToList();

        var lines = code.Split('\n');
        Assert.Equal(lines.Count(line =>
            (line.Contains("app.Map") || line.Contains("[Http")) && !line.Contains("fluent")), warnings.Count);
        Assert.Equal(
            lines.Where(line => line.EndsWith("//!", StringComparison.Ordinal)),
            warnings.Where(w => !w.IsSuppressed).Select(w => w.Location.GetLineSpan().StartLinePosition.Line).Order()
                .Select(n => lines[n]));
    }
}
