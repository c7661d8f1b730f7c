namespace ActionSelectors.Tests.Selectors;

/// <summary>With the headers that real clients send.</summary>
public sealed class NegotiationTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const string Image = "Accept: image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8";

    [Theory]
    [InlineData($"GET /picture | - | {Image}", "jpeg")]
    [InlineData($"GET /picture | - | {Clients.BrowserAccept}", "page")]
    [InlineData("GET /picture | - | Accept: */*", "page")]
    [InlineData($"GET /any-image | - | {Image}", "any image")]
    [InlineData("GET /any-image | - | Accept: image/png", "png")]
    [InlineData($"GET /any-image | - | {Clients.BrowserAccept}", "page")]
    [InlineData($"GET /htmx | - | {Clients.BrowserAccept}", "whole page")]
    [InlineData("GET /htmx | - | Accept: application/xml", "xml")]
    [InlineData("GET /lower/data | - | Accept: */*", "lower")]
    [InlineData("GET /level | - | Accept: text/html;level=1;q=0, text/*", "html")]
    [InlineData("GET /level | - | Accept: text/html;level=1", "html")]
    [InlineData("GET /cookie | - | Cookie: sid=7; beta=1", "beta")]
    [InlineData("GET /cookie | - | Cookie: sid=\"7; beta=1", "beta")]
    [InlineData("GET /cookie | - | Cookie: sid=7; notbeta=1", "page")]
    public Task The_client_gets_what_it_means(string request, string expected) =>
        apps.ExpectInEveryWayAsync(Create, request, expected);

    [Theory]
    [InlineData("GET /data | - | Accept: */*", "json")]
    [InlineData("GET /data", "json")]
    [InlineData("GET /data | - | Accept: ;;;", "json")]
    [InlineData("GET /data | - | Accept: application/json;q=0, */*", "csv")]
    [InlineData($"GET /data | - | {Clients.BrowserAccept}", "json")]
    [InlineData("GET /data | - | Accept: text/html", "406")]
    [InlineData("GET /typed/data | - | Accept: */*", "json")]
    [InlineData("GET /level | - | Accept: text/html;level=1, text/html;q=0", "406")]
    public async Task A_client_that_accepts_anything_gets_no_406(string request, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            Assert.Equal((way, expected), (way, (await apps.Get(way, () => Create(way)).SendAsync(request)).Outcome));
        }
    }

    [Theory, InlineData(4000, "csv"), InlineData(4097, "json"), InlineData(32_000, "json")]
    public async Task A_header_past_4096_characters_is_unreadable(int length, string expected)
    {
        var app = apps.Get(Way.Registered, () => Create(Way.Registered));

        Assert.Equal(expected, (await app.GetAsync("/data", $"Accept: {"text/csv;x=".PadRight(length, 'a')}")).Outcome);
    }

    private static TestApp Create(Way way) => new(way, typeof(Formats));

    public class Formats
    {
        [HttpGet("picture"), HttpGet("any-image"), HttpGet("cookie")]
        public string Page() => "page";

        [HttpGet("picture"), HttpGet("any-image"), AcceptHeader("image/png")]
        public string Png() => "png";

        [HttpGet("picture"), AcceptHeader("image/jpeg")]
        public string Jpeg() => "jpeg";

        [HttpGet("any-image"), AcceptHeader("image/*")]
        public string AnyImage() => "any image";

        [HttpGet("htmx"), HeaderValue("HX-Request", Negate = true)]
        public string WholePage() => "whole page";

        [HttpGet("htmx"), AcceptHeader("application/xml")]
        public string Xml() => "xml";

        [HttpGet("data"), HttpGet("lower/data"), HttpGet("typed/data"), AcceptHeader("text/csv")]
        public string Csv() => "csv";

        [HttpGet("data"), HttpGet("typed/data"), AcceptHeader("application/json")]
        public string Json() => "json";

        [HttpGet("lower/{name}"), HttpGet("typed/{id:int}")]
        public string Lower() => "lower";

        [HttpGet("level"), AcceptHeader("text/html")]
        public string Html() => "html";

        [HttpGet("cookie"), HeaderValue("Cookie", "beta=1")]
        public string Beta() => "beta";
    }
}
