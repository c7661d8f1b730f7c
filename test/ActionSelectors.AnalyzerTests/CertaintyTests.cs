using static ActionSelectors.AnalyzerTests.Verify;

namespace ActionSelectors.AnalyzerTests;

/// <summary>Code that looks like a mistake and is none, beside the mistake.</summary>
public sealed class CertaintyTests
{
    private const string Overloads =
        "public class AController : Controller { public void A() { } public void {|ASEL002:A|}(int x) { } }";

    [Theory]
    [InlineData(Start + """
        [Route("a")] public abstract class Base : Controller { [HttpGet] public virtual void List() { } }
        public class AController : Base
        {
            [HttpGet("all")] public override void List() { }
            [HttpGet] public void Search(string q) { }
        }
        """)]
    [InlineData(Start + """
        public class AController : Controller { public void A() { } [MapToApiVersion] public void A(int x) { } }
        namespace Microsoft.AspNetCore.Mvc { public class MapToApiVersionAttribute : Attribute; }
        """)]
    [InlineData("""
        WebApplication.CreateBuilder().Build().Run();
        public class PidController { public void Step(double error) { } public void Step(double error, double time) { } }
        """)]
    [InlineData(Start + """builder.Services.AddRazorPages(o => o.Conventions.AuthorizeFolder("/a"));""" + Overloads)]
    [InlineData(Start + "var Conventions = 1;" + Overloads)]
    [InlineData(Start + """
        [{|ASEL001:HandleError(StatusCode = 42)|}, {|ASEL001:HandleError(ExceptionType = typeof(string))|}]
        [HandleError(StatusCode = 404, ExceptionType = typeof(FormatException))]
        public class AController : Controller;
        """)]
    [InlineData(Start + """
        public class AController : Controller
        {
            [ActionName("Edit")] public void Delete() { }
            [ActionName("Edit"), HttpPost] public void Index(int id) { }
            public void Index() { }
            public object[] Links(object values, string other) =>
            [
                RedirectToAction({|ASEL008:nameof(Delete)|}),
                Url.Action({|ASEL008:"Delete"|}, new { id = 1 }),
                CreatedAtAction({|ASEL008:"Delete"|}, "A", null, 1),
                RedirectToAction("Index"),
                RedirectToAction("Delete", "B"),
                RedirectToAction("Delete", other),
                RedirectToAction("Delete", values),
                RedirectToAction("Delete", new { area = "Admin" }),
            ];
        }
        """)]
    [InlineData(Start + """
        [Area("Admin")] public class AController : Controller
        {
            public void A() { } public void {|ASEL002:A|}(int x) { }
            [HttpPost] public void Edit() { }
            [ActionName("Edit"), Button] public void {|ASEL003:Delete|}() { }
            [HttpPost, Button("btnCancel")] public object {|ASEL007:Cancel|}() => RedirectToAction({|ASEL008:"Delete"|});
        }
        [Route("[controller]/[action]")] public class BController : Controller
        {
            [HttpPost("{id}")] public void Edit() { }
            [HttpPost("{id}"), Button] public void {|ASEL007:Cancel|}() { }
            [HttpPost("~/own"), Button] public void Own() { }
        }
        """)]
    public Task Only_the_mistake_gets_a_warning(string source) => AnalyzersAsync(source);
}
