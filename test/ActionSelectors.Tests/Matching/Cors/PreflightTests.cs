using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Metadata;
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

    [Theory]
    [InlineData("listed", "POST", "https://a.test", true)]
    [InlineData("listed", "POST", "https://b.test", false)]
    [InlineData("listed", "PUT", "https://a.test", false)]
    [InlineData("any", "POST", "https://b.test", true)]
    [InlineData("any", "POST", "https://bücher.test", true)]
    [InlineData("json", "POST", "https://a.test", false)]
    [InlineData("accept", "POST", "https://a.test", false)]
    [InlineData("negated", "POST", "https://a.test", true)]
    public async Task Equal_policies_answer_as_one_would_alone(string path, string method, string origin, bool isAllowed)
    {
        var app = apps.Get(nameof(MapEqualPolicies), () => new TestApp(Way.Registered)
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => services.AddCors(),
            Pipeline = MapEqualPolicies,
        });
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, app.Client.BaseAddress!.Port);

        await client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(
            $"OPTIONS /{path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nOrigin: {origin}\r\n"
            + $"Access-Control-Request-Method: {method}\r\nAccess-Control-Request-Headers: x-one\r\n\r\n"));
        var reply = await new StreamReader(client.GetStream()).ReadToEndAsync();

        Assert.StartsWith("HTTP/1.1 204", reply);
        Assert.Equal(isAllowed, reply.Contains("Access-Control-Allow-Origin: ") && reply.Contains("Allow-Headers: x-one"));
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task A_preflight_has_the_route_and_values_that_it_would_have_alone(Way way)
    {
        await using var app = new TestApp(way, typeof(Hooks))
        {
            Setup = services => services.AddSingleton<ICorsPolicyProvider, TenantPolicies>(),
            Pipeline = web => web.Use((context, next) =>
            {
                var route = context.GetEndpoint()?.Metadata.GetMetadata<IRouteDiagnosticsMetadata>()?.Route;
                context.Response.Headers["Route"] = $"{route} {context.Request.RouteValues["controller"]}";
                return next(context);
            }).UseCors(),
        };

        foreach (var url in new[] { "lone", "same", "mixed" })
        {
            var own =
                await app.SendAsync($"OPTIONS /acme/{url} | - | Origin: https://acme.test | Access-Control-Request-Method: POST");
            var other =
                await app.SendAsync($"OPTIONS /ajax/{url} | - | Origin: https://acme.test | Access-Control-Request-Method: POST");

            Assert.Equal(("https://acme.test", $"{{tenant}}/{url} Hooks"), (own["Access-Control-Allow-Origin"], own["Route"]));
            Assert.Null(other["Access-Control-Allow-Origin"]);
        }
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

    private static void MapEqualPolicies(WebApplication web)
    {
        web.UseCors();
        RouteHandlerBuilder Map(string path, string origin) => web.MapMethods(path, ["POST", "PUT"], () => "")
            .RequireCors(policy => policy.WithOrigins(origin).AllowAnyHeader());
        foreach (var button in new[] { "Save", "Delete" })
        {
            Map("/listed", "https://a.test").RequireButton(button);
            Map("/any", "*").RequireButton(button);
        }

        Map("/json", "https://a.test").RequireJsonValue("type", "a");
        Map("/json", "https://b.test").RequireJsonValue("type", "b");
        Map("/accept", "https://a.test").RequireAcceptHeader("text/csv");
        Map("/accept", "https://b.test");
        Map("/negated", "https://b.test").WithMetadata(new HeaderValueAttribute("X-One") { Negate = true });
        Map("/negated", "https://a.test");
    }

    [Route("{tenant}"), EnableCors("a")]
    public class Hooks
    {
        [HttpPost("lone")] public void Lone() { }

        [HttpPost("same"), HttpPost("mixed"), JsonValue("type", "paid")] public void Paid() { }

        [HttpPost("same"), JsonValue("type", "sent")] public void Sent() { }

        [HttpPost("mixed"), JsonValue("type", "lost"), EnableCors("b")] public void Lost() { }
    }

    private sealed class TenantPolicies : ICorsPolicyProvider
    {
        public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName) =>
            Task.FromResult<CorsPolicy?>(
                new CorsPolicyBuilder($"https://{context.Request.RouteValues["tenant"]}.test").AllowAnyMethod().Build());
    }
}
