using static ActionSelectors.AnalyzerTests.Verify;

namespace ActionSelectors.AnalyzerTests;

public sealed class RuleTests
{
    private const string Overloads = "public class AController { public void Get() { } public void Get(int id) { } }";
    private const string Hub = "public class Chat : Microsoft.AspNetCore.SignalR.Hub ";

    [Theory]
    [InlineData("builder.Services.AddActionSelectors(options => options.MatchParameters = true);")]
    [InlineData("builder.Services.AddActionSelectors(options => Console.WriteLine(options));")]
    [InlineData("builder.Services.Configure<ActionSelectorOptions>(builder.Configuration);")]
    [InlineData("builder.Services.AddControllers(mvc => mvc.Conventions.Clear());")]
    public Task Overloads_pass_where_the_set_up_may_separate_them(string setup) => AnalyzersAsync(Start + setup + Overloads);

    [Fact]
    public Task A_library_cannot_know_its_host() => AnalyzersAsync(
        Overloads + Hub + """{ [AuthorizeUsers("ann")] public void Say() { } }""", kind: OutputKind.DynamicallyLinkedLibrary);

    [Theory]
    [InlineData(
        "[ParametersMatch] public class Base; public class AController : Base { public void G() { } public void G(int i) { } }")]
    [InlineData("class Tag : Attribute; public class AController { public void G() { } [Tag] public void G(int i) { } }")]
    [InlineData("[ApiController, Route(\"a\")] public class A { public void G() { } public void G(IFormFile f) { } }")]
    [InlineData("[Route(\"[action]\")] public class AController { public void G() { } public void H() { } }")]
    [InlineData("public class Service { public void G() { } public void G(int i) { } }")]
    [InlineData("[NonController] public class AController { public void G() { } public void G(int i) { } }")]
    public Task Doubt_is_met_with_silence(string types) => AnalyzersAsync(Start + types);

    [Theory]
    [InlineData("""
        public class Page : Microsoft.AspNetCore.Mvc.RazorPages.PageModel
        {
            [{|ASEL004:Button|}, {|ASEL004:HandleError<Exception>|}, {|ASEL004:AuthorizeUsers("ann")|}] public void OnPost() { }
        }
        [HandleError, AuthorizeUsers("ann")] public class Other : Microsoft.AspNetCore.Mvc.RazorPages.PageModel;
        [AuthorizeUsers("ann")] public abstract class Markup : Microsoft.AspNetCore.Mvc.RazorPages.Page
        {
            [{|ASEL004:Button|}, {|ASEL004:AuthorizeUsers("ann")|}] public void OnPost() { }
        }
        """)]
    [InlineData("""app.MapGet("/", [{|ASEL004:HandleError|}, QueryValue("a")] () => "").RequireButton("b");""")]
    [InlineData("""[{|ASEL004:AuthorizeUsers("ann")|}] public class Counter : Microsoft.AspNetCore.Components.ComponentBase;""")]
    [InlineData("""public class Menu : ViewComponent { [{|ASEL004:AuthorizeUsers("ann")|}] public string Invoke() => ""; }""")]
    [InlineData("""await AuthorizationPolicy.CombineAsync(null, [{|ASEL004:new AuthorizeUsersAttribute("ann")|}]);""")]
    [InlineData(Hub + """{ [AuthorizeUsers("ann")] public void Say() { } }""")]
    public Task An_attribute_in_the_wrong_place_is_reported(string code) => AnalyzersAsync(Registered + code);

    [Theory]
    [InlineData("""app.MapGet("/", [{|ASEL004:QueryValue("a")|}] ([{|ASEL004:FromButton("b")|}] bool b) => "");""")]
    [InlineData("""app.MapPost("/", H.Save); class H { [{|ASEL004:Button|}] public static void Save() { } }""")]
    [InlineData("""app.MapGet("/", () => "").{|ASEL004:RequireQueryValue|}("a");""")]
    [InlineData("""
        _ = new Microsoft.AspNetCore.Mvc.Authorization.AuthorizeFilter([{|ASEL004:new AuthorizeUsersAttribute("ann")|}]);
        """)]
    [InlineData(Hub + """{ [{|ASEL004:AuthorizeUsers("ann")|}] public void Say() { } }""")]
    [InlineData("""public class AController { [Button, AuthorizeUsers("ann")] public void Save() { } }""")]
    public Task What_needs_registration_is_reported_without_it(string code) => AnalyzersAsync(Start + code);

    [Fact]
    public Task A_value_written_as_a_name_is_reported() => AnalyzersAsync(Registered + """
        app.MapPost("/", () => "").{|ASEL005:RequireButton|}("action", "save");
        public class AController
        {
            [{|ASEL005:Button("SubmitButton", "a", "b")|}] public void B(int id) { }
            [Button("save", "command"), Button("command"), Button("command", "other", Value = "x")] public void B() { }
        }
        """);

    [Theory]
    [InlineData("public class AController { [Button(Missing)] public void A() { } [QueryValue(] public void A(int a) { } }")]
    [InlineData("public class AController : Unknown { public void A() { } public void A(int a) { } }")]
    [InlineData(
        "public class AController { public void A(Unknown u) { } public void A([FromButton(\"a\")] Unknown u, int i) { } }")]
    [InlineData("public class AController { [Route(1), AcceptVerbs(), ActionName] public void A() { } [Unknown] public void A(")]
    [InlineData("public class AController { [RequireParameter(\"a\", Mode = , Mode = 1)] public void A() { } }")]
    [InlineData("app.MapGet(\"/\", Missing).RequireButton(name); app.MapGet(); app.MapGet(\"/\", () => 1).RequireJsonValue();")]
    public Task Code_that_does_not_compile_yet_gets_nothing_more(string code) =>
        AnalyzersAsync(Registered + code, compiles: false);
}
