using ActionSelectors.Tests.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;

namespace ActionSelectors.Tests.Matching.Ranking;

public sealed class PriorityTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /version | - | V: 7", "5"), InlineData("GET /version | - | V: 3", "2"), InlineData("GET /version", "1")]
    [InlineData("GET /own | - | V: 7", "5"), InlineData("GET /own | - | V: 3", "2"), InlineData("GET /own", "1")]
    [InlineData("GET /both | - | A: 1 | B: 1", "a"), InlineData("GET /both | - | B: 1", "b")]
    [InlineData("POST /mail?dryRun | to=a&cc=b", "preview"), InlineData("POST /mail | to=a&cc=b", "sent")]
    [InlineData("POST /click?q | Save=", "query"), InlineData("POST /click | Save=", "save")]
    [InlineData("POST /late?q | Save=", "save"), InlineData("POST /late?q | a=", "query")]
    [InlineData("GET /lower?a&b", "b"), InlineData("GET /lower?a", "a"), InlineData("GET /lone", "lone")]
    [InlineData("GET /equal?a&b", "400"), InlineData("POST /method?a", "post")]
    [InlineData("GET /books?page=1&size=1&author=a", "author"), InlineData("GET /books?page=1&size=1", "page")]
    public Task The_highest_of_the_matching_actions_wins(string request, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, SharedApps.ControllersIn<PriorityTests>()), request, expected);

    [Fact]
    public async Task A_winner_that_needs_no_body_spares_it_and_startup_is_quiet()
    {
        await using var app = new TestApp(Way.Registered, SharedApps.ControllersIn<PriorityTests>());

        Assert.Equal("query", (await app.PostAsync("/click?q", "a=%00")).Outcome);
        Assert.Equal("400", (await app.PostAsync("/late?q", "a=%00")).Outcome);
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory, InlineData("/?a&b", "b"), InlineData("/?a&b&c", "c"), InlineData("/?a", "a")]
    public async Task A_handlers_priority_replaces_its_groups(string url, string expected)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                var group = web.MapGroup("/").WithSelectorPriority(2);
                group.MapGet("/", () => "a").RequireQueryValue("a").WithSelectorPriority(1);
                group.MapGet("/", () => "b").RequireQueryValue("b");
                group.MapGet("/", [QueryValue("c"), SelectorPriority(3)] () => "c");
            },
        };

        Assert.Equal(expected, (await app.GetAsync(url)).Outcome);
    }

    [Theory, InlineData("GET /equal?a&b | -", true), InlineData("POST /click | Save=&Delete=", false)]
    public async Task A_tie_offers_it_unless_two_buttons_were_sent(string request, bool isOffered)
    {
        await using var app = new TestApp(Way.Registered, typeof(ShopController)) { Environment = "Development" };

        var page = await app.SendAsync($"{request} | {Clients.BrowserAccept}");

        Assert.Equal((400, isOffered), (page.Status, page.Body.Contains("[SelectorPriority")));
        Assert.Equal(isOffered, Assert.Single(app.Logs.Ours(LogLevel.Information)).Message.Contains("[SelectorPriority"));
    }

    [Fact]
    public async Task A_document_states_it()
    {
        await using var app = new TestApp(Way.Registered, typeof(BooksController))
        {
            Setup = services => Document.AddGenerators(services, companions: false, "v1"),
        };

        var text = $"{(await Document.FromAsync(app, Generator.BuiltIn)).Operation("get", "/books")["description"]}";

        Assert.StartsWith("The request selects the variant with the highest priority", text);
        Assert.Contains("'author'. Priority 1.", text);
    }

    public sealed class SinceAttribute(int version) : HeaderValueAttribute("V")
    {
        protected override bool Matches(string value) => int.Parse(value, null) >= version;
    }

    public sealed class AtLeastAttribute(int version) : ActionMethodSelectorAttribute
    {
        public override bool IsValidForRequest(RouteContext routeContext, ActionDescriptor action) =>
            int.TryParse(routeContext.HttpContext.Request.Headers["V"], out var sent) && sent >= version;
    }

    public class ShopController
    {
        [HttpGet("version"), HttpGet("own")] public string First() => "1";
        [HttpGet("version"), Since(2), SelectorPriority(2)] public string Second() => "2";
        [HttpGet("version"), Since(5), SelectorPriority(5)] public string Fifth() => "5";
        [HttpGet("own"), AtLeast(2), SelectorPriority(2)] public string OwnSecond() => "2";
        [HttpGet("own"), AtLeast(5), SelectorPriority(5)] public string OwnFifth() => "5";

        [HttpGet("both"), HeaderValue("A"), SelectorPriority(1)] public string A() => "a";
        [HttpGet("both"), HeaderValue("B", "1")] public string B() => "b";

        [HttpPost("mail"), ParametersMatch] public string Send(string to, string cc) => "sent";
        [HttpPost("mail"), QueryValue("dryRun"), SelectorPriority(1)] public string Preview(string to) => "preview";

        [HttpPost("click"), Button] public string Save() => "save";
        [HttpPost("click"), Button] public string Delete() => "delete";
        [HttpPost("click"), QueryValue("q"), SelectorPriority(1)] public string Query() => "query";
        [HttpPost("late"), Button("Save"), SelectorPriority(1)] public string LateSave() => "save";
        [HttpPost("late"), QueryValue("q")] public string LateQuery() => "query";

        [HttpGet("lower"), QueryValue("a"), SelectorPriority(-1)] public string LowerA() => "a";
        [HttpGet("lower"), QueryValue("b")] public string LowerB() => "b";
        [HttpGet("lone"), SelectorPriority(-1)] public string Lone() => "lone";

        [HttpGet("equal"), QueryValue("a"), SelectorPriority(1)] public string EqualA() => "a";
        [HttpGet("equal"), QueryValue("b"), SelectorPriority(1)] public string EqualB() => "b";
        [HttpPost("method")] public string Post() => "post";
        [Route("method"), QueryValue("a"), SelectorPriority(9)] public string Any() => "any";
    }

    [ApiController, Route("books"), ParametersMatch]
    public class BooksController
    {
        [HttpGet] public string Get(int page, int size) => "page";
        [HttpGet, SelectorPriority(1)] public string Get(string author) => "author";
    }
}
