using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.MinimalApis;

public sealed class HandlerTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("POST /orders/7 | Save=&title=Emma", "save 7 Emma")]
    [InlineData("POST /orders/7 | Delete=&title=Emma", "delete 7")]
    [InlineData("POST /orders/7 | title=Emma", "plain Emma")]
    [InlineData("POST /orders/7 | Save=&Delete=", "400")]
    [InlineData("POST /orders/7 | Archive=", "archive")]
    [InlineData("POST /orders/7 | Print=", "print")]
    [InlineData("POST /orders/7 | row-12.x=1&row-12.y=1", "row 12 False")]
    [InlineData("POST /orders/7 | row-0=", "row 0 True")]
    [InlineData("POST /orders/7 | row-x=", "400")]
    [InlineData("POST /orders/7 | kind=b&title=", "kind")]
    [InlineData("POST /orders/x | Save=", "404")]
    [InlineData("PUT /orders/7 | Save=", "405")]
    [InlineData("GET /books", "all")]
    [InlineData("GET /books?page=1&size=2", "paged")]
    [InlineData("GET /books?page=1&size=2&author=a", "author")]
    [InlineData("GET /books?ids=1&ids=2", "ids 2")]
    [InlineData("GET /books?q=1 | - | X-Key: k", "named")]
    [InlineData("GET /books?q=1", "all")]
    [InlineData("GET /books?from=1&to=2", "range")]
    [InlineData("GET /books?from=1", "range")]
    [InlineData("GET /books/3?x", "routed")]
    [InlineData("GET /books/3?id=1", "404")]
    [InlineData("POST /rank | a=1", "form")]
    [InlineData("POST /path/new | a=1&Go=", "literal")]
    [InlineData("POST /verb | a=1&Go=", "post")]
    [InlineData("POST /host | a=1&Go= | Host: shop.test", "host")]
    [InlineData("GET /takes-no-part", "ran")]
    [InlineData("GET /oblivious", "404")]
    [InlineData("GET /oblivious?text", "ran")]
    [InlineData("GET /group/a?view=full | - | X-Beta: 1", "beta full")]
    [InlineData("GET /group/a | - | X-Beta: 1", "beta")]
    [InlineData("GET /group/a?b", "any")]
    [InlineData("GET /group/a?c&d", "all")]
    [InlineData("GET /group/a?view=full", "404")]
    public async Task Selectors_rank_handlers_as_they_rank_actions(string request, string expected) =>
        Assert.Equal(expected, (await App().SendAsync(request)).Outcome);

    [Fact]
    public async Task A_handler_keeps_its_limits_and_its_antiforgery()
    {
        var app = App();
        var fields = string.Concat(Enumerable.Repeat("&f=1", 2000));

        Assert.Equal("2001", (await app.PostAsync("/limits", "Many=" + fields)).Outcome);
        Assert.Equal(400, (await app.PostAsync("/limits", "Few=" + fields)).Status);
        Assert.Equal(413, (await app.PostAsync("/limits", "Few=" + new string('x', 9000))).Status);
        Assert.Equal("a.txt", (await app.PostAsync("/limits", RequestBody.Multipart(RequestBody.File("scan", "x")))).Outcome);
        Assert.Equal("json", (await app.PostAsync("/typed", RequestBody.Raw("{}"u8.ToArray(), "application/json"))).Outcome);
        Assert.Equal(404, (await app.PostAsync("/limits", RequestBody.Multipart(RequestBody.File("other", "x")))).Status);
        Assert.Equal(404, (await app.PostAsync("/files", RequestBody.Multipart(RequestBody.Field("a")))).Status);
        Assert.Empty(app.Logs.Trouble);

        // A generated delegate throws on a missing token, where a compiled one answers 400.
        var alone = (await app.PostAsync("/guarded", "a=1")).Status;
        Assert.Equal((true, alone), (alone >= 400, (await app.PostAsync("/limits", "Guarded=&a=1")).Status));
    }

    [Fact]
    public async Task Handlers_have_separate_cache_entries()
    {
        var (first, second) = (await App().GetAsync("/cached", "X-A: 1"), await App().GetAsync("/cached", "X-B: 1"));

        Assert.Equal(("a", "b"), (first.Body[..1], second.Body[..1]));
        Assert.Equal(first.Body, (await App().GetAsync("/cached", "X-A: 1")).Body);
    }

    [Fact]
    public async Task The_option_covers_handlers()
    {
        await using var app = new TestApp(Way.Registered)
        {
            AddMvc = null,
            Options = options => options.MatchParameters = true,
            Pipeline = web =>
            {
                web.MapPost("/a", () => "none");
                web.MapPost("/a", ([FromForm] int page) => "page").DisableAntiforgery();
                web.MapGet("/lone", (int page) => "lone");
            },
        };

        Assert.Equal(
            ("none", "page"), ((await app.PostAsync("/a", "x=1")).Outcome, (await app.PostAsync("/a", "page=1")).Outcome));
        Assert.Equal(400, (await app.GetAsync("/lone")).Status);
    }

    [Theory]
    [InlineData("lambda", "[Button] on HTTP: POST / has no name, and a lambda has none to lend it. Name the button")]
    [InlineData("click", "[FromButton] on parameter 'a' of HTTP: POST / has no button to read.")]
    [InlineData("both", "[RouteValue] on parameter 'a' of HTTP: POST /{a} is joined by [FormValue]")]
    [InlineData("blank", "[QueryValue] on HTTP: POST / has a blank name.")]
    public void A_misdeclared_handler_fails_startup(string fault, string message)
    {
        using var app = new TestApp(Way.Registered)
        {
            AddMvc = null,
            Environment = "Development",
#pragma warning disable ASEL001 // Misdeclared on purpose.
            Pipeline = web => _ = fault switch
            {
                "lambda" => web.MapPost("/", [Button] () => ""),
                "click" => web.MapPost("/", ([FromButton] string a) => ""),
                "both" => web.MapPost("/{a}", ([RouteValue, FormValue] string a) => ""),
                _ => web.MapPost("/", () => "").RequireQueryValue(""),
            },
#pragma warning restore ASEL001
        };

        Assert.StartsWith(message, Assert.Throws<InvalidOperationException>(() => app.Client).Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_fluent_forms_need_registration(bool onGroup)
    {
        using var app = new TestApp(Way.Unregistered)
        {
            Pipeline = web =>
                _ = onGroup ? web.MapGroup("/").RequireButton("a") : (object)web.MapPost("/", () => "").RequireButton("a"),
        };

        Assert.Equal(
            "RequireButton() has no effect unless routing knows of selectors. "
            + "Call builder.Services.AddActionSelectors() at startup.",
            Assert.Throws<InvalidOperationException>(() => app.Client).Message);
    }

    [Button]
    private static Task<string> ArchiveAsync() => Task.FromResult("archive");

    private static void Map(WebApplication web)
    {
        web.UseAntiforgery().UseOutputCache();
        var order = web.MapGroup("/orders/{id:int}").DisableAntiforgery();
        order.MapPost("", [Button("Save")] ([RouteValue] int id, [FormValue] string title) => $"save {id} {title}");
        order.MapPost("", (int id) => $"delete {id}").RequireButton("Delete");
        order.MapPost("", ([FromForm] string title) => $"plain {title}");
        order.MapPost("", ArchiveAsync);
        order.MapPost("", Print).RequireButton();
        order.MapPost("", () => "kind").RequireFormValue("kind", "a", "b");
        order.MapPost("", [Button("row-", IsPrefix = true)] ([FromButton] int row, [FromButton("row-0")] bool first) =>
            $"row {row} {first}");

        web.MapGet("/books", () => "all");
        web.MapGet("/books",
            [ParametersMatch] (int page, int size, HttpContext context, ILoggerFactory logs, string? sort, int n = 1) => "paged");
        web.MapGet("/books", [ParametersMatch] (string author, int page, int size) => "author");
        web.MapGet("/books", [ParametersMatch] (int[] ids) => $"ids {ids.Length}");
        web.MapGet(
            "/books", [ParametersMatch] ([FromQuery(Name = "q")] int text, [FromHeader(Name = "X-Key")] string key) => "named");
        web.MapGet("/books", [ParametersMatch] ([AsParameters] Span range) => "range");
        web.MapGet("/books/{id}", [ParametersMatch] (int id, string x) => "routed");

        var forms = web.MapGroup("").DisableAntiforgery();
        forms.MapPost("/rank", () => "bare").RequireFormValue("a");
        forms.MapPost("/rank", ([FromForm] int? a) => "form").RequireFormValue("a", "1");
        forms.MapPost("/rank", () => "bare").RequireFormValue("a", "1", "2");
        forms.MapPost("/path/new", ([FromForm] int a) => "literal").RequireFormValue("a");
        forms.MapPost("/path/{any}", () => "parameter").RequireButton("Go");
        forms.MapPost("/verb", ([FromForm] int a) => "post").RequireFormValue("a");
        forms.Map("/verb", () => "any").RequireButton("Go");
        forms.MapPost("/host", ([FromForm] int a) => "host").RequireHost("shop.test").RequireFormValue("a");
        forms.MapPost("/host", () => "any").RequireButton("Go");
        forms.MapPost("/files", [ParametersMatch] (IFormFileCollection files) => "files");
        web.MapGet("/takes-no-part", [ParametersMatch] ([FromServices] Uri link, [FromKeyedServices("k")] string key, Both both,
            TimeZoneInfo zone) => "ran");
#nullable disable
        web.MapGet("/oblivious", [ParametersMatch] (string text) => "ran");
#nullable restore

        var beta = web.MapGroup("/group").RequireHeaderValue("X-Beta");
        beta.MapGet("/a", () => "beta");
        beta.MapGet("/a", () => "beta full").RequireQueryValue("view", "full");
        web.MapGet("/group/a", () => "any").RequireParameter(MatchMode.Any, "a", "b");
        web.MapGet("/group/a", () => "all").RequireParameter("c", "d");

        web.MapPost("/limits", (IFormCollection form) => $"{form.Sum(field => field.Value.Count)}")
            .RequireButton("Many").WithFormOptions(valueCountLimit: 5000).DisableAntiforgery();
        web.MapPost("/limits", [RequestSizeLimit(9000)] (IFormCollection form) => "few").RequireButton("Few")
            .DisableAntiforgery();
        web.MapPost("/limits", ([FromForm] int a) => "guarded").RequireButton("Guarded");
        web.MapPost("/limits", [ParametersMatch] (IFormFile scan) => scan.FileName).DisableAntiforgery();
        web.MapPost("/guarded", ([FromForm] int a) => "guarded");
#pragma warning disable ASP0022 // No selector separates these two. Their content types do.
        web.MapPost("/typed", (ProblemDetails body) => "json");
        web.MapPost("/typed", () => "untyped");
#pragma warning restore ASP0022
        web.MapPost("/typed", () => "selected").RequireQueryValue("a");

        web.MapGet("/cached", () => $"a{Guid.NewGuid()}").RequireHeaderValue("X-A").CacheOutput();
        web.MapGet("/cached", () => $"b{Guid.NewGuid()}").RequireHeaderValue("X-B").CacheOutput();

        static string Print() => "print";
    }

    private TestApp App() => apps.Get(0, () => new TestApp(Way.Registered)
    {
        AddMvc = null,
        Kestrel = HttpProtocols.Http1,
        Setup = services => services.AddAntiforgery().AddOutputCache()
            .AddSingleton(new Uri("https://shop.test")).AddKeyedSingleton("k", "key").AddSingleton(TimeZoneInfo.Utc),
        Pipeline = Map,
    });

    public sealed class Both
    {
        public static ValueTask<Both?> BindAsync(HttpContext context) => new(new Both());

        public static bool TryParse(string text, out Both both) => (both = new Both()) is not null;
    }

    public sealed class Span
    {
        public int From { get; set; }

        public int? To { get; set; }

        public string? Unit { get; set; }
    }
}
