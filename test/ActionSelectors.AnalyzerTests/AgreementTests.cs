using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.TestHost;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.AnalyzerTests;

/// <summary>The compiler and the running app judge the same declarations.</summary>
public sealed class AgreementTests
{
    [Theory]
    [InlineData("""[Button(" ")] public void A() { }""")]
    [InlineData("""[RequireParameter] public void A() { }""")]
    [InlineData("""[RequireRouteValues] public void A() { }""")]
    [InlineData("""[RequireRequestValue(null)] public void A() { }""")]
    [InlineData("""[RequireParameter("a", IncludeGET = false, IncludePOST = false)] public void A() { }""")]
    [InlineData("""[RequireParameter("a", Mode = (MatchMode)7)] public void A() { }""")]
    [InlineData("""[RequireParameter("a b", IncludeHeaders = true)] public void A() { }""")]
    [InlineData("""[HeaderValue("X:")] public void A() { }""")]
    [InlineData("""[FormValue] public void A() { }""")]
    [InlineData("""[QueryValue("a", "x", null)] public void A() { }""")]
    [InlineData("""[QueryValue("a", Match = ValueMatch.Prefix)] public void A() { }""")]
    [InlineData("""[QueryValue("a", "x", Match = (ValueMatch)9)] public void A() { }""")]
    [InlineData("""[JsonValue("$..type")] public void A() { }""")]
    [InlineData("""[JsonValue("a..b")] public void A() { }""")]
    [InlineData("""[JsonValue("a[*]")] public void A() { }""")]
    [InlineData("""[JsonValue(@"['\x12']")] public void A() { }""")]
    [InlineData("""[AcceptHeader] public void A() { }""")]
    [InlineData("""[AcceptHeader("csv")] public void A() { }""")]
    [InlineData("""[AcceptHeader("text/csv, text/html")] public void A() { }""")]
    [InlineData("""[AcceptHeader("text/csv;q=0.5")] public void A() { }""")]
    [InlineData("""[AuthorizeUsers(" , ")] public void A() { }""")]
    [InlineData("""public void A([FormValue("a", "x")] string a) { }""")]
    [InlineData("""public void A([FormValue(Negate = true)] string a) { }""")]
    [InlineData("""public void A([FormValue("")] string a) { }""")]
    [InlineData("""public void A([FromButton] string a) { }""")]
    [InlineData("""public void A([FromButton("a")] int a) { }""")]
    [InlineData("""[Button] public void A([FromButton] int[] a) { }""")]
    [InlineData("""[Button] public void A([FromButton] Model a) { } public class Model;""")]
    [InlineData("", """app.MapPost("/", [Button] () => "");""")]
    [InlineData("", """app.MapPost("/{a}", ([FormValue, RouteValue] int a) => "");""")]
    [InlineData("", """app.MapPost("/", () => "").RequireJsonValue("a.");""")]
    [InlineData("", """app.MapPost("/", () => "").RequireParameter(MatchMode.Any);""")]
    public async Task A_misdeclaration_gets_the_same_words_from_both(string actions, string handlers = "")
    {
        var (warnings, assembly) = await CompileAsync(actions, handlers);

        var thrown = await Assert.ThrowsAnyAsync<Exception>(() => RunAsync(assembly));

        var warning = Assert.Single(warnings);
        Assert.Equal("ASEL001", warning.Id);
        Assert.Contains(warning.GetMessage(null).Split(' ', 2)[1], thrown.GetBaseException().Message);
    }

    [Theory]
    [InlineData("""[HttpPost, Button("a")] public void A() { } [HttpPost, Button("A")] public void A(int x) { }""")]
    [InlineData("""[Button] public void AAsync() { } [Button("a")] public void A(int x) { }""")]
    [InlineData("""[HttpPost] public void A() { } [Button("b")] public void A(int x) { }""")]
    [InlineData("""[HttpPost] public void A(int x) { } [ActionName("A"), JsonValue("t")] public void B() { }""")]
    [InlineData("""[HttpPost("p")] public void B() { } [Route("p"), FormValue("f")] public void C() { }""")]
    [InlineData("""
        [ParametersMatch] public void A(int x) { } [ParametersMatch] public void A(int x, CancellationToken stop) { }
        """)]
    [InlineData("""[ParametersMatch] public void A() { } public void A(int x) { }""")]
    [InlineData("""
        [HttpGet("{a}"), QueryValue("q", "x", "y")] public void B() { }
        [HttpGet("{b}"), QueryValue("Q", "y", "X")] public void C() { }
        """)]
    [InlineData(
        """[HttpPost, Consumes("application/json")] public void A() { } [HttpPost, JsonValue("t")] public void A(int x) { }""")]
    [InlineData("""[Microsoft.AspNetCore.Routing.Host("b")] public void A() { } [QueryValue("q")] public void A(int x) { }""")]
    [InlineData("""
        [HttpGet("y/{id}"), ParametersMatch] public void B(int id) { }
        [HttpGet("y/{key}"), ParametersMatch] public void C(int key) { }
        """)]
    [InlineData("""[HttpPost] public void Edit(int id) { } [HttpPost, Button] public void Cancel() { }""", "ASEL007")]
    [InlineData("""public void Edit() { } [HttpPost, Button("cancel")] public void CancelAsync() { }""", "ASEL007")]
    [InlineData("""public void Edit() { } [HttpPost, Button("row-", IsPrefix = true)] public void Row() { }""", "ASEL007")]
    [InlineData("""public void Edit() { } [HttpPost, Button("do", Value = "a")] public void A() { }""", "ASEL007")]
    [InlineData("""
        public void A() { } [HttpPost] public void A(int x) { } [ActionName("A"), Button("Export")] public void B() { }
        """)]
    [InlineData("""[HttpPost, Button("a")] public void A() { } [Button("b")] public void A(int x) { }""")]
    [InlineData("""[QueryValue("q"), SelectorPriority(1)] public void A() { } [QueryValue("q")] public void A(int x) { }""")]
    [InlineData("""[SelectorPriority(-1)] public void A() { } public void A(int x) { }""")]
    [InlineData("""[JsonValue("$")] public void A() { }""", "ASEL001")]
    [InlineData("""[JsonValue("a. b")] public void A() { }""", "ASEL001")]
    public async Task A_conflict_is_reported_by_both(string actions, string id = "ASEL003")
    {
        var (warnings, assembly) = await CompileAsync(actions, "");

        Assert.Equal(id, Assert.Single(warnings).Id);
        Assert.Single((await RunAsync(assembly)).Warnings);
    }

    [Theory]
    [InlineData("""public void A() { } public void A(int x) { }""")]
    [InlineData("""[HttpGet] public void A() { } [AcceptVerbs("GET", "PUT"), Authorize] public void AAsync(int x) { }""")]
    [InlineData("""[HttpGet("Shop/A")] public void B() { } [HttpGet, Route("/shop/a/")] public void C() { }""")]
    public async Task What_nothing_separates_is_ambiguous_to_the_framework(string actions)
    {
        var (warnings, assembly) = await CompileAsync(actions, "");

        Assert.Equal("ASEL002", Assert.Single(warnings).Id);
        Assert.True((await RunAsync(assembly)).IsAmbiguous);
    }

    [Theory]
    [InlineData("""public void A() { } [HttpPost] public void A(int x) { }""")]
    [InlineData(
        """public void A() { } [NonAction] public void A(int x) { } void A(long x) { } public static void A(byte x) { }""")]
    [InlineData("""public void A() { } [ActionName("B")] public void A(int x) { }""")]
    [InlineData("""public void A() { } [Route("b")] public void A(int x) { }""")]
    [InlineData("""[Route("[action]")] public void B() { } [Route("[action]")] public void C() { }""")]
    [InlineData("""[Route("{a:int}")] public void B() { } [Route("{a}")] public void C() { }""")]
    [InlineData("""[Route("Shop/A")] public void B() { } [Route("Shop/A", Order = 1)] public void C() { }""")]
    [InlineData("""public void A() { } [Microsoft.AspNetCore.Routing.Host("b")] public void A(int x) { }""")]
    [InlineData("""[HttpPost] public void A() { } [HttpPost, Consumes("text/csv")] public void A(int x) { }""")]
    [InlineData("""[HttpPost] public void A() { } [HttpPost, Button("b")] public void A(int x) { }""")]
    [InlineData("""[HttpGet] public void A() { } [Button("b")] public void A(int x) { }""")]
    [InlineData("""[HttpPost] public void A() { } [QueryValue("q")] public void A(int x) { }""")]
    [InlineData("""[HttpPost] public void A() { } [FormValue("f", Negate = true)] public void A(int x) { }""")]
    [InlineData("""[Button, ActionName("A")] public void B() { } [Button, ActionName("A")] public void C() { }""")]
    [InlineData("""[Button("c", Value = "x")] public void A() { } [Button("c", Value = "y")] public void A(int x) { }""")]
    [InlineData("""
        [QueryValue("q", "x", CaseSensitive = true)] public void A() { }
        [QueryValue("q", "X", CaseSensitive = true)] public void A(int x) { }
        """)]
    [InlineData("""[ParametersMatch] public void A(int x) { } [ParametersMatch] public void A(string x) { }""")]
    [InlineData("""[AcceptHeader("*/*", "text/*", "application/vnd.a+json; v=2", "a/b;seq=1")] public void A() { }""")]
    [InlineData("""[JsonValue("$type"), QueryValue("a b", null), RequireParameter("a b")] public void A() { }""")]
    [InlineData("""public void A([FromButton("stay")] bool? a, [FormValue, RouteValue] int b) { }""")]
    [InlineData("""[Own] public void A([FromButton] DayOfWeek a) { } class Own() : ButtonAttribute("Monday");""")]
    [InlineData("", """app.MapPost("/", ([FromButton] string a) => "").RequireButton("a");""")]
    [InlineData("", """app.MapPost("/", Save); [Button] static string Save() => "";""")]
    [InlineData("""
        public void A() { } [HttpPost] public void A(int x) { } [HttpGet, ActionName("A"), Button("Export")] public void B() { }
        """)]
    [InlineData("""[QueryValue("p"), SelectorPriority(1)] public void A() { } [QueryValue("q")] public void A(int x) { }""")]
    [InlineData("""[QueryValue("q"), SelectorPriority(1)] public void A(int x) { } public void A() { }""")]
    [InlineData("", """app.MapPost("/", () => "").RequireButton("a").WithSelectorPriority(1);""")]
    [InlineData("""[HttpGet] public void A() { } [HttpPost, Button("join")] public void Subscribe() { }""")]
    [InlineData("""[QueryValue("q", "")] public void A() { } [QueryValue("q")] public void A(int x) { }""")]
    [InlineData("""[ActionName("Save"), Button] public void Save() { } [Button, HttpPost("b")] public void B() { }""")]
    [InlineData("""[HttpPost, Consumes("text/csv")] public void A() { } [HttpPost, Button("b")] public void A(int x) { }""")]
    [InlineData("""
        [Route("{a:regex(^[[a-z]]{{2}}$)}")] public void B() { } [Route("{a:regex(^[[a-z]]{{3}}$)}")] public void C() { }
        """)]
    public async Task What_is_right_passes_both(string actions, string handlers = "")
    {
        var (warnings, assembly) = await CompileAsync(actions, handlers);

        var (logged, isAmbiguous) = await RunAsync(assembly);

        Assert.Empty(warnings);
        Assert.Empty(logged);
        Assert.False(isAmbiguous);
    }

    private static async Task<(Diagnostic[], Assembly)> CompileAsync(string actions, string handlers)
    {
        var source = $$"""
            {{Verify.Usings}}
            {{Verify.Registered}}
            public class ShopController : Controller { {{actions}} }
            public static class Handlers { public static void Map(WebApplication app) { {{handlers}} } }
            """;
        var compilation = CSharpCompilation.Create(
            $"App{Guid.NewGuid():N}", [CSharpSyntaxTree.ParseText(source)], Verify.References,
            new(OutputKind.ConsoleApplication));
        using var image = new MemoryStream();
        Assert.DoesNotContain(compilation.Emit(image).Diagnostics, each => each.Severity == DiagnosticSeverity.Error);
        image.Position = 0;
        return (
            [.. await compilation.WithAnalyzers([.. Verify.Analyzers]).GetAnalyzerDiagnosticsAsync()],
            new AssemblyLoadContext(null).LoadFromStream(image));
    }

    private static async Task<(string[] Warnings, bool IsAmbiguous)> RunAsync(Assembly assembly)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { EnvironmentName = "Development" });
        using var log = new Warnings();
        builder.WebHost.UseTestServer();
        builder.Logging.AddProvider(log).AddFilter((category, _) => category == "ActionSelectors.Matching");
        builder.Services.AddControllers().AddApplicationPart(assembly).AddActionSelectors();
        await using var app = builder.Build();
        app.MapDefaultControllerRoute();
        assembly.GetType("Handlers")!.GetMethod("Map")!.Invoke(null, [app]);
        await app.StartAsync();

        var thrown = await Record.ExceptionAsync(() => app.GetTestClient().GetAsync("/Shop/A"));
        return ([.. log.Lines], thrown?.GetType().Name == "AmbiguousMatchException");
    }

    private sealed class Warnings : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state)
            where TState : notnull => this;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<T>(
            LogLevel logLevel, EventId eventId, T state, Exception? exception, Func<T, Exception?, string> formatter) =>
            Lines.Enqueue(formatter(state, exception));

        public void Dispose()
        {
        }
    }
}
