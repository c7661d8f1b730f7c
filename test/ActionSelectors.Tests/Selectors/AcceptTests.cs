namespace ActionSelectors.Tests.Selectors;

/// <summary>Choosing by the <c>Accept</c> header.</summary>
public sealed class AcceptTests(SharedApps apps) : IClassFixture<SharedApps>
{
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

    [Fact]
    public void The_actions_raise_no_warning()
    {
        using var app = Create(Way.Registered);
        _ = app.Client;

        Assert.Empty(app.Logs.Trouble);
    }

    private static TestApp Create(Way way) => new(way, SharedApps.ControllersIn<AcceptTests>());

    private Task Expect(string request, string expected) => apps.ExpectInEveryWayAsync(Create, request, expected);

    public class FormatsController : ControllerBase
    {
        [HttpGet("page")]
        public string Plain() => "plain";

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
}
