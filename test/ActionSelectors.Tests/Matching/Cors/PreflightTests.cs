using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Cors;

public sealed class PreflightTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const string AllowOrigin = "Access-Control-Allow-Origin";

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_shared_policy_answers_as_for_a_lone_action(Way way)
    {
        foreach (var origin in new[] { "a", "b", "c" })
        {
            var alone = await AskAsync(way, "/alone", origin, "X-One");
            var selected = await AskAsync(way, "/same", origin, "X-One");

            Assert.Equal(204, selected.Status);
            Assert.Equal(CorsHeaders(alone), CorsHeaders(selected));
            Assert.Equal(origin != "c", selected[AllowOrigin] is not null);
        }
    }

    [Theory]
    [InlineData("/mixed", "b", null, true)]
    [InlineData("/mixed", "a", null, false)]
    [InlineData("/mixed", "c", null, false)]
    [InlineData("/open", "a", null, true)]
    [InlineData("/verbs", "a", null, false)]
    [InlineData("/disabled", "a", null, false)]
    [InlineData("/unmarked", "a", null, false)]
    [InlineData("/query?public", "a", null, true)]
    [InlineData("/query", "a", null, false)]
    [InlineData("/header", "a", "X-One", true)]
    [InlineData("/header", "a", null, false)]
    [InlineData("/value", "a", "X-One", false)]
    [InlineData("/value", "b", "X-One", true)]
    [InlineData("/value", "c", null, true)]
    [InlineData("/value", "c", "X-One", false)]
    [InlineData("/filled", "a", "X-One", false)]
    [InlineData("/filled", "c", null, true)]
    [InlineData("/lower/new?public", "a", null, true)]
    [InlineData("/cookie", "c", null, false)]
    [InlineData("/accept", "c", null, false)]
    [InlineData("/lone", "a", null, true)]
    public async Task It_gets_only_what_every_reachable_action_allows(string url, string origin, string? header, bool isAllowed)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            var reply = await AskAsync(way, url, origin, header);

            Assert.Equal((way, 204, isAllowed ? $"https://{origin}.test" : null), (way, reply.Status, reply[AllowOrigin]));
        }
    }

    [Fact]
    public async Task A_plain_actions_policy_does_not_speak_for_a_selected_sibling() =>
        Assert.Null((await AskAsync(Way.Registered, "/reverse/x", "a", null))[AllowOrigin]);

    [Fact]
    public async Task A_lower_route_that_would_take_the_request_answers_for_it() =>
        Assert.Null((await AskAsync(Way.Registered, "/lower/new", "a", null))[AllowOrigin]);

    [Fact]
    public async Task Differing_policies_are_intersected()
    {
        var app = App(Way.Registered);
        var mixed = await AskAsync(Way.Registered, "/mixed", "b", "X-One, X-Two");
        Assert.Contains("Rules.Left(), Rules.Right() apart", Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
        var open = await AskAsync(Way.Registered, "/open", "a", "X-One, X-Two, X-Three");

        Assert.Equal("Headers=X-One Methods=PUT Origin=https://b.test Age=10", CorsHeaders(mixed));
        Assert.Equal("Credentials=true Headers=X-One,X-Two Methods=PUT Origin=https://a.test", CorsHeaders(open));
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task The_real_request_and_its_refusal_carry_the_policy(Way way)
    {
        var app = App(way);

        Assert.Equal("https://a.test", (await app.SendAsync("PUT /mixed | Left= | Origin: https://a.test"))[AllowOrigin]);
        Assert.Null((await app.SendAsync("PUT /mixed | Right= | Origin: https://a.test"))[AllowOrigin]);
        var tie = await app.SendAsync("PUT /same | Left=&Also= | Origin: https://a.test");
        Assert.Equal((400, "https://a.test"), (tie.Status, tie[AllowOrigin]));
        Assert.Equal("options", (await app.SendAsync("OPTIONS /options?a | - | Origin: https://a.test")).Outcome);
    }

    [Fact]
    public async Task The_middlewares_own_policy_answers_for_actions_without_one()
    {
        await using var app = new TestApp(Way.Registered, typeof(Matching.Refusals.RefusalTests.OrdersController))
        {
            Pipeline = web => web.UseCors(policy => policy.AllowAnyOrigin()),
        };

        var reply =
            await app.SendAsync("OPTIONS /Orders/Edit | - | Origin: https://a.test | Access-Control-Request-Method: POST");

        Assert.Equal((204, "*"), (reply.Status, reply[AllowOrigin]));
    }

    private static string CorsHeaders(Reply reply) => string.Join(' ', reply.Headers
        .Where(header => header.Key.StartsWith("Access-Control", StringComparison.Ordinal))
        .OrderBy(header => header.Key)
        .Select(header => $"{header.Key.Split('-')[^1]}={header.Value}"));

    private Task<Reply> AskAsync(Way way, string url, string origin, string? headers) => App(way).SendAsync(
        $"OPTIONS {url} | - | Origin: https://{origin}.test | Access-Control-Request-Method: PUT"
        + (headers is null ? "" : $" | Access-Control-Request-Headers: {headers}"));

    private TestApp App(Way way) => apps.Get(way, () => new TestApp(way, typeof(Rules))
    {
        Kestrel = HttpProtocols.Http1,
        Setup = services => services.AddCors(cors =>
        {
            cors.AddPolicy("ab", p => p.WithOrigins("https://a.test", "https://b.test").AllowAnyMethod()
                .WithHeaders("X-One", "X-Two")
                .AllowCredentials().SetPreflightMaxAge(TimeSpan.FromSeconds(20)));
            cors.AddPolicy("bc", p => p.WithOrigins("https://b.test", "https://c.test").WithMethods("PUT").WithHeaders("X-One")
                .SetPreflightMaxAge(TimeSpan.FromSeconds(10)));
            cors.AddPolicy("open", p => p.SetIsOriginAllowed(_ => true).AllowAnyMethod().AllowAnyHeader().AllowCredentials());
            cors.AddPolicy("get", p => p.AllowAnyOrigin().WithMethods("GET"));
        }),
        Pipeline = way >= Way.UseMvc ? null : web => web.UseCors(),
    });

    public class Rules
    {
        [HttpPut("alone"), HttpPut("reverse/{any}"), EnableCors("ab")]
        public void Alone() { }

        [HttpPut("same"), HttpPut("mixed"), HttpPut("open"), HttpPut("verbs"), HttpPut("disabled"), HttpPut("unmarked")]
        [Button, EnableCors("ab")]
        public void Left() { }

        [HttpPut("same"), Button, EnableCors("ab")]
        public void Also() { }

        [HttpPut("mixed"), Button, EnableCors("bc")]
        public void Right() { }

        [HttpPut("open"), HttpPut("reverse/x"), EnableCors("open")]
        public void Open() { }

        [HttpPut("verbs"), Button, EnableCors("get")]
        public void GetOnly() { }

        [HttpPut("disabled"), Button, DisableCors]
        public void Disabled() { }

        [HttpPut("unmarked"), HttpPut("reverse/x"), Button]
        public void Unmarked() { }

        [HttpPut("query"), HttpPut("lone"), HttpPut("lower/new"), QueryValue("public"), EnableCors("ab")]
        public void Public() { }

        [HttpPut("header"), HeaderValue("X-One"), EnableCors("ab")]
        public void Announced() { }

        [HttpPut("query"), HttpPut("header")]
        public void Private() { }

        [HttpPut("value"), HeaderValue("X-One", "1"), EnableCors("ab")]
        public void Valued() { }

        [HttpPut("filled"), EnableCors("ab")]
        [RequireParameter("X-One", IncludeHeaders = true, IncludePOST = false, AllowEmpty = false)]
        public void Filled() { }

        [HttpPut("cookie"), RequireParameter("c", IncludeCookies = true, IncludePOST = false), EnableCors("ab")]
        public void Cookie() { }

        [HttpPut("accept"), HeaderValue("Accept-Language"), EnableCors("ab")]
        public void Language() { }

        [HttpPut("value"), HttpPut("cookie"), HttpPut("accept"), HttpPut("filled"), HttpPut("lower/{any}")]
        [EnableCors("bc")]
        public void Otherwise() { }

        [HttpOptions("options"), QueryValue("a"), EnableCors("ab")]
        public string Options() => "options";
    }
}
