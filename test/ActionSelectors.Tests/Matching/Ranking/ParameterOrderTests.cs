using System.ComponentModel;
using System.Globalization;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>Which of several overloads wins by its parameters.</summary>
public sealed class ParameterOrderTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("POST /save/1?preview | name=a", "preview"), InlineData("POST /save/1 | name=a", "save")]
    [InlineData("POST /save/1?name=a | draft=", "draft"), InlineData("POST /save/1?name=a | x=", "save")]
    [InlineData("GET /page/1 | - | HX-Request: true", "rows"), InlineData("GET /page/1", "page")]
    [InlineData("GET /search?q=a&page=2", "paged"), InlineData("GET /search?q=a", "first")]
    [InlineData("GET /uri?v=", "text"), InlineData("GET /version?v=", "text"), InlineData("GET /bytes?v=", "text")]
    [InlineData("GET /optional?v=", "text"), InlineData("GET /optional?v=1", "int"), InlineData("GET /optional", "400")]
    [InlineData("GET /sku?v=abc", "text"), InlineData("GET /sku?v=sku-1", "sku")]
    public async Task The_action_that_was_meant_runs(string request, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            Assert.Equal((way, expected), (way, (await apps.Get(way, () => new(way, typeof(Shop))).SendAsync(request)).Outcome));
        }
    }

    // UseMvc tries one template after another, and never shows their actions together.
    [Theory]
    [InlineData("/a/5", "int"), InlineData("/a/dune", "slug"), InlineData("/b/5", "int")]
    [InlineData("/c/dune", "slug"), InlineData("/c/5?lang=en", "slug")]
    [InlineData("/d/5", "int"), InlineData("/d/5000000000", "long")]
    public async Task Route_parameters_in_one_place_are_the_same(string url, string expected)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            Assert.Equal((way, expected), (way, (await apps.Get(way, () => new(way, typeof(Shop))).GetAsync(url)).Outcome));
        }
    }

    [Fact]
    public async Task A_selector_that_needs_no_body_spares_it()
    {
        await using var app = new TestApp(Way.Registered, typeof(Streams));

        Assert.Equal("a=%00", (await app.PostAsync("/up?stream", "a=%00")).Outcome);
    }

    [Theory, InlineData("/one?v="), InlineData("/one?v=&v=1"), InlineData("/many?v=&v=1")]
    public async Task A_blank_goes_to_the_handler_for_text(string url)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                web.MapGet("/one", [ParametersMatch] (Uri v) => "uri");
                web.MapGet("/one", [ParametersMatch] (string v) => "text");
                web.MapGet("/many", [ParametersMatch] (int?[] v) => "numbers");
                web.MapGet("/many", [ParametersMatch] (string[] v) => "text");
            },
        };

        Assert.Equal("text", (await app.GetAsync(url)).Outcome);
    }

    [Fact]
    public async Task A_value_that_fits_no_type_is_not_called_a_tie()
    {
        await using var app = new TestApp(Way.Registered, typeof(Shop));

        var reply = await app.GetAsync("/d/abc");

        Assert.Equal(
            (400, "The request fits no action's types."), (reply.Status, reply.Problem.GetProperty("title").GetString()));
        Assert.Contains("Number needs 'id' as Int32", reply.Detail);
        Assert.Contains("Big needs 'big' as Int64", reply.Detail);
        Assert.Contains("the types of no overload", Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
    }

    [Fact]
    public async Task A_long_list_with_invariant_markers_is_converted()
    {
        await using var app = new TestApp(Way.Registered, typeof(Shop))
        {
            Setup = services => services.Configure<FormOptions>(form => form.ValueCountLimit = 20_000)
                .Configure<MvcOptions>(mvc => mvc.MaxModelBindingCollectionSize = 10_000),
        };
        var rows = string.Join('&', Enumerable.Range(0, 8000).Select(i => $"v[{i}]=1&__Invariant=v[{i}]"));

        Assert.Equal("8000 numbers", (await app.PostAsync("/list", rows)).Outcome);
    }

    public sealed record Filter(string? Tag);

    [TypeConverter(typeof(SkuConverter))]
    public sealed record Sku(string Code);

    public sealed class SkuConverter : TypeConverter
    {
        public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

        public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
            value is string text && text.StartsWith("sku-", StringComparison.Ordinal) ? new Sku(text) : null;
    }

    [Route("up"), ParametersMatch]
    public class Streams : ControllerBase
    {
        public string Save(string a, string b) => "save";

        [QueryValue("stream")]
        public async Task<string> Stream() => await new StreamReader(Request.Body).ReadToEndAsync();
    }

    [ParametersMatch]
    public class Shop
    {
        [HttpPost("save/{id}")] public string Save(int id, string name) => "save";

        [HttpPost("save/{id}"), QueryValue("preview")] public string Preview(int id, string name) => "preview";

        [HttpPost("save/{id}"), FormValue("draft")] public string Draft() => "draft";

        [HttpGet("page/{id}")] public string Page(int id) => "page";

        [HttpGet("page/{id}"), HeaderValue("HX-Request")] public string Rows(int id) => "rows";

        [HttpGet("search")] public string Search(string q, int page) => "paged";

        [HttpGet("search"), RequireParameter("q")] public string Search(string q) => "first";

        [HttpGet("a/{id}")] public string Details(int id, bool details = false) => "int";

        [HttpGet("b/{id}")] public string Filtered(int id, [FromQuery] Filter filter) => "int";

        [HttpGet("a/{slug}"), HttpGet("b/{slug}")] public string Slug(string slug) => "slug";

        [HttpGet("c/{id}"), HttpGet("d/{id}")] public string Number(int id) => "int";

        [HttpGet("c/{slug}")] public string Translated(string slug, string? lang) => "slug";

        [HttpGet("d/{big}")] public string Big(long big) => "long";

        [HttpGet("uri")] public string Typed(Uri v) => "uri";

        [HttpGet("version")] public string Typed(Version v) => "version";

        [HttpGet("bytes")] public string Typed(byte[] v) => "bytes";

        [HttpGet("sku")] public string Typed(Sku v) => "sku";

        [HttpGet("uri"), HttpGet("version"), HttpGet("bytes"), HttpGet("sku")] public string Text(string v) => "text";

        [HttpGet("optional")] public string Optional(int? v) => "int";

        [HttpGet("optional")] public string Optional(string? v) => "text";

        [HttpPost("list")] public string List(int[] v) => $"{v.Length} numbers";

        [HttpPost("list")] public string List(string[] v) => "texts";
    }
}
