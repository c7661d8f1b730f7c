using System.Text.RegularExpressions;

namespace ActionSelectors.Tests.Selectors;

/// <summary>How a sent value is compared: header lists, loose matches, negation, subclasses and button values.</summary>
public sealed partial class ValueMatchTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /prefer | - | Prefer: respond-async, wait=10", "async")]
    [InlineData("GET /prefer | - | Prefer: wait=10,,  RESPOND-ASYNC ", "async")]
    [InlineData("GET /prefer | - | Prefer: respond-asynchronously", "plain")]
    [InlineData("GET /prefer | - | Prefer: x=\"a, respond-async\"", "plain")]
    [InlineData("GET /prefer | - | Prefer: x=\"a\\\", respond-async, b\"", "plain")]
    [InlineData("GET /prefer | - | Prefer: return=minimal, respond-async", "minimal")]
    [InlineData("GET /prefer | - | Prefer: respond-async, return=minimal", "async")]
    [InlineData("GET /prefer | - | SOAPAction: \"urn:shop/Quote\"", "quote")]
    [InlineData("GET /prefer | - | SOAPAction: urn:shop/Quote", "quote")]
    [InlineData("GET /prefer | - | X-Whole: a, b", "whole")]
    [InlineData("GET /prefer | - | X-Whole: c, \"a, b\"", "whole")]
    [InlineData("GET /prefer | - | X-Whole: a", "plain")]
    public Task Headers_are_lists(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /match?v=invoice.paid", "exact")]
    [InlineData("GET /match?v=invoice.payment", "long prefix")]
    [InlineData("GET /match?v=Invoice.sent", "prefix")]
    [InlineData("GET /match?v=an.invoice", "contains")]
    [InlineData("GET /match?v=12-34", "custom")]
    [InlineData("GET /match?v=12-34x", "plain")]
    [InlineData("GET /match?v=x&v=invoice.paid", "plain")]
    [InlineData("GET /htmx | - | HX-Request: true", "fragment")]
    [InlineData("GET /htmx | - | HX-Request: true | HX-Boosted: true", "plain")]
    [InlineData("POST /negate | kind=a", "plain")]
    [InlineData("POST /negate | kind=b", "not a")]
    [InlineData("POST /negate | x=1", "x")]
    [InlineData("GET /ajax/list | - | X-Requested-With: XMLHttpRequest", "list")]
    [InlineData("GET /ajax/list?page=2 | - | X-Requested-With: XMLHttpRequest", "page 2")]
    [InlineData("GET /ajax/list?mine | - | X-Requested-With: XMLHttpRequest", "mine")]
    [InlineData("GET /ajax/lone | - | X-Requested-With: XMLHttpRequest", "lone")]
    [InlineData("GET /ajax/list?mine", "404")]
    [InlineData("GET /ajax/lone", "404")]
    public Task Values_match_loosely_negated_or_by_a_subclass(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("POST /command | command=delete", "delete")]
    [InlineData("POST /command | Command=DELETE", "delete")]
    [InlineData("POST /command | command=save", "any command")]
    [InlineData("POST /command | delete=", "plain")]
    [InlineData("POST /command | row-3=keep&row-4=remove", "remove 4")]
    [InlineData("POST /command | row-3=keep", "plain")]
    [InlineData("POST /stay | save-continue=", "True")]
    [InlineData("POST /stay | save=&stay=true", "False")]
    [InlineData("GET /stay?save-continue", "True")]
    public Task Buttons_share_a_name_and_bind_without_selecting(string request, string expected) => Expect(request, expected);

    [Fact]
    public void The_actions_raise_no_warning()
    {
        using var app = Create(Way.Registered);
        _ = app.Client;

        Assert.Empty(app.Logs.Trouble);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_header_on_several_lines_is_one_list(Way way)
    {
        var app = apps.Get(way, () => Create(way));

        Assert.Equal("async", (await app.GetAsync("/prefer", "Prefer: wait=10", "Prefer: respond-async")).Outcome);
        Assert.Equal("whole", (await app.GetAsync("/prefer", "X-Whole: a", "X-Whole: b")).Outcome);
    }

    private static TestApp Create(Way way) => new(way, SharedApps.ControllersIn<ValueMatchTests>());

    private Task Expect(string request, string expected) => apps.ExpectInEveryWayAsync(Create, request, expected);

    public sealed class AjaxOnlyAttribute() : HeaderValueAttribute("X-Requested-With", "XMLHttpRequest");

    public sealed partial class CodeAttribute(string name) : QueryValueAttribute(name)
    {
        protected override bool Matches(string value) => Code().IsMatch(value);

        [GeneratedRegex(@"^\d+-\d+$")]
        private static partial Regex Code();
    }

    public class ValuesController : ControllerBase
    {
        [HttpGet("prefer"), HttpGet("match"), HttpGet("htmx"), HttpPost("negate"), HttpPost("command")]
        public string Plain() => "plain";

        [HttpGet("prefer"), HeaderValue("Prefer", "respond-async")]
        public string Later() => "async";

        [HttpGet("prefer"), HeaderValue("Prefer", "return=minimal")]
        public string Minimal() => "minimal";

        [HttpGet("prefer"), HeaderValue("SOAPAction", "urn:shop/Quote")]
        public string Quote() => "quote";

        [HttpGet("prefer"), HeaderValue("X-Whole", "a, b")]
        public string Whole() => "whole";

        [HttpGet("match"), QueryValue("v", "invoice.paid")]
        public string Exact() => "exact";

        [HttpGet("match"), QueryValue("v", "invoice.pa", Match = ValueMatch.Prefix)]
        public string LongPrefix() => "long prefix";

        [HttpGet("match"), QueryValue("v", "invoice.", Match = ValueMatch.Prefix)]
        public string Prefix() => "prefix";

        [HttpGet("match"), QueryValue("v", "voice", Match = ValueMatch.Contains)]
        public string Part() => "contains";

        [HttpGet("match"), Code("v")]
        public string Custom() => "custom";

        [HttpGet("htmx"), HeaderValue("HX-Request"), HeaderValue("HX-Boosted", Negate = true)]
        public string Fragment() => "fragment";

        [HttpPost("negate"), FormValue("kind", "a", Negate = true)]
        public string NotA() => "not a";

        [HttpPost("negate"), FormValue("x")]
        public string X() => "x";

        [HttpPost("command"), Button("command", Value = "delete")]
        public string Delete() => "delete";

        [HttpPost("command"), Button("command")]
        public string AnyCommand() => "any command";

        [HttpPost("command"), Button("row-", IsPrefix = true, Value = "remove")]
        public string Remove([FromButton] int row) => $"remove {row}";

        [Route("stay")]
        public string Stay([FromButton("save-continue")] bool stay) => $"{stay}";
    }

    [Route("ajax"), AjaxOnly, ParametersMatch]
    public class AjaxController
    {
        [HttpGet("list")]
        public string List() => "list";

        [HttpGet("list")]
        public string List(int page) => $"page {page}";

        [HttpGet("list"), QueryValue("mine")]
        public string Mine(int page) => "mine";

        [HttpGet("lone")]
        public string Lone(int id) => "lone";
    }
}
