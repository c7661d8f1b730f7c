using System.Text.RegularExpressions;

namespace ActionSelectors.Tests.Selectors;

/// <summary>Header lists, Accept, button values, subclasses and the ranking steps after the fourth.</summary>
public sealed partial class ClientValueTests(SharedApps apps) : IClassFixture<SharedApps>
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

    [Theory]
    [InlineData("/page", "text/vnd.turbo-stream.html, text/html, application/xhtml+xml", "turbo")]
    [InlineData("/page", "text/html,application/xml;q=0.9,*/*;q=0.8", "plain")]
    [InlineData("/page", "application/xml; charset=utf-8", "xml")]
    [InlineData("/page", "*/*", "plain")]
    [InlineData("/page", "nonsense", "plain")]
    [InlineData("/page", "application/xml;q=0", "plain")]
    [InlineData("/page", "application/xml, text/vnd.turbo-stream.html", "xml")]
    [InlineData("/page", "application/*, text/vnd.turbo-stream.html", "turbo")]
    [InlineData("/any-method", "text/html,application/xml;q=0.9", "any method")]
    [InlineData("/any-method", "application/xml", "xml")]
    [InlineData("/formats", "text/html,application/xml;q=0.9", "xml")]
    [InlineData("/formats", "text/csv;q=0.5, application/xml;q=0.4", "csv")]
    [InlineData("/formats", "text/*", "csv")]
    [InlineData("/formats", "image/png", "image")]
    [InlineData("/formats", "application/vnd.shop+json;v=2", "v2")]
    [InlineData("/formats", "application/vnd.shop+json;V=\"2\";charset=utf-8", "v2")]
    [InlineData("/formats", "application/vnd.shop+json;v=3", "any version")]
    [InlineData("/anything", "*/*", "anything")]
    [InlineData("/anything", "nonsense", "anything")]
    [InlineData("/anything", "text/csv, */*", "csv")]
    public Task Accept_is_negotiated(string url, string accept, string expected) =>
        Expect($"GET {url} | - | Accept: {accept}", expected);

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task Only_a_failure_on_Accept_alone_turns_404_into_406(Way way)
    {
        var app = apps.Get(way, () => Create(way));

        Assert.Equal("406", (await app.GetAsync("/formats", "Accept: text/*, text/csv;q=0")).Outcome);
        var reply = await app.GetAsync("/formats", "Accept: text/html");
        Assert.Equal((406, "Accept"), (reply.Status, reply["Vary"]));
        Assert.Equal("any version", (await app.GetAsync("/formats")).Outcome);
        Assert.Equal("anything", (await app.GetAsync("/anything")).Outcome);
        Assert.Equal("404", (await app.GetAsync("/both", "Accept: text/html")).Outcome);
        Assert.Equal("406", (await app.GetAsync("/both?a", "Accept: text/html")).Outcome);
        Assert.Equal("404", (await app.GetAsync("/lower/new", "Accept: text/html")).Outcome);
    }

    [Theory]
    [InlineData("GET /find?name=ann&number=", "name")]
    [InlineData("GET /find?name=&number=5", "number")]
    [InlineData("GET /books?author=5&page=&size=", "by author")]
    [InlineData("GET /books?page=&size=", "400")]
    [InlineData("GET /cities", "all")]
    [InlineData("GET /cities?utm=1", "all")]
    [InlineData("GET /cities?city=Oslo", "Oslo")]
    [InlineData("GET /cities?filter.city=Oslo", "Oslo")]
    [InlineData("GET /cities?filter.x=1&city=Oslo", "all")]
    [InlineData("GET /cities?n=1", "3")]
    [InlineData("POST /forms | city=Oslo", "Oslo")]
    [InlineData("POST /forms | other=1", "all")]
    [InlineData("GET /items/5", "number")]
    [InlineData("GET /items/0f8fad5b-d9cb-469f-a165-70867728950e", "key")]
    [InlineData("GET /items/saw", "name")]
    [InlineData("GET /items/99999999999", "name")]
    [InlineData("GET /typed?id=saw", "400")]
    [InlineData("GET /typed?id=1&id=2", "number")]
    [InlineData("GET /lists?ids=1&ids=2", "numbers")]
    [InlineData("GET /lists?ids=1&ids=x", "names")]
    [InlineData("GET /lists?ids[0]=1&ids[1]=x", "names")]
    [InlineData("POST /posted?id=x | id=1", "number")]
    [InlineData("POST /posted?id=1 | id=x", "name")]
    public Task Blanks_models_and_types_part_overloads(string request, string expected) => Expect(request, expected);

    [Fact]
    public void These_raise_no_warning()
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

    private static TestApp Create(Way way) => new(way, SharedApps.ControllersIn<ClientValueTests>());

    private Task Expect(string request, string expected) => apps.ExpectInEveryWayAsync(Create, request, expected);

    public sealed class AjaxOnlyAttribute() : HeaderValueAttribute("X-Requested-With", "XMLHttpRequest");

    public sealed partial class CodeAttribute(string name) : QueryValueAttribute(name)
    {
        protected override bool Matches(string value) => Code().IsMatch(value);

        [GeneratedRegex(@"^\d+-\d+$")]
        private static partial Regex Code();
    }

    public sealed class Filter
    {
        public string? City { get; set; }

        [FromQuery(Name = "n")]
        public int Size { get; set; }
    }

    public class ValuesController : ControllerBase
    {
        [HttpGet("prefer"), HttpGet("match"), HttpGet("htmx"), HttpPost("negate"), HttpPost("command"), HttpGet("page")]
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

    public class FormatsController : ControllerBase
    {
        [HttpGet("page"), AcceptHeader("text/vnd.turbo-stream.html")]
        public ContentResult Turbo() => Content("turbo");

        [HttpGet("page"), HttpGet("any-method"), HttpGet("formats"), AcceptHeader("application/xml")]
        public ContentResult Xml() => Content("xml");

        [Route("any-method")]
        public ContentResult AnyMethod() => Content("any method");

        [HttpGet("formats"), HttpGet("anything"), HttpGet("lower/new"), AcceptHeader("text/csv")]
        public ContentResult Csv() => Content("csv");

        [HttpGet("formats"), AcceptHeader("image/*")]
        public ContentResult Image() => Content("image");

        [HttpGet("formats"), AcceptHeader("application/vnd.shop+json;v=2")]
        public ContentResult Second() => Content("v2");

        [HttpGet("formats"), AcceptHeader("application/vnd.shop+json")]
        public ContentResult AnyVersion() => Content("any version");

        [HttpGet("anything"), AcceptHeader("*/*")]
        public ContentResult Anything() => Content("anything");

        [HttpGet("both"), AcceptHeader("text/csv"), QueryValue("a")]
        public ContentResult Both() => Content("both");

        [HttpGet("lower/{name}")]
        public NotFoundResult Lower() => NotFound();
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

    [ApiController, ParametersMatch]
    public class OverloadsController
    {
        [HttpGet("find")] public string Find(string name) => "name";

        [HttpGet("find")] public string Find(int number) => "number";

        [HttpGet("books")] public string Books() => "all";

        [HttpGet("books")] public string Books(int page, int size) => "one page";

        [HttpGet("books")] public string Books(int author, int? page) => "by author";

        [HttpGet("cities"), HttpPost("forms")] public string All() => "all";

        [HttpGet("cities")] public string Some([FromQuery] Filter filter) => filter.City ?? $"{filter.Size * 3}";

        [HttpPost("forms")] public string? Posted([FromForm] Filter filter) => filter.City;

        [HttpGet("items/{id}")] public string Get(int id) => "number";

        [HttpGet("items/{id}")] public string Get(Guid id) => "key";

        [HttpGet("items/{id}")] public string Get(string id) => "name";

        [HttpGet("typed")] public string Typed(int id) => "number";

        [HttpGet("typed")] public string Typed(long id) => "long";

        [HttpGet("lists")] public string Many([FromQuery] int[] ids) => "numbers";

        [HttpGet("lists")] public string Many([FromQuery] string[] ids) => "names";
    }

    [ParametersMatch]
    public class PostedController
    {
        [HttpPost("posted")] public string Post(int id) => "number";

        [HttpPost("posted")] public string Post(string id) => "name";
    }
}
