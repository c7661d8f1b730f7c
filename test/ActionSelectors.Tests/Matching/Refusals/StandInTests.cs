using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Refusals;

/// <summary>A refusal stands in for the actions behind it.</summary>
public sealed class StandInTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private static readonly string Oversize = "Save=" + new string('x', 200);

    [Theory]
    [InlineData("POST /private | x=", 401, null)]
    [InlineData("POST /private | Save=&Delete=", 401, null)]
    [InlineData("POST /private | %00", 401, null)]
    [InlineData("POST /private | x= | User: bob", 400, "Save expects the button 'Save'.")]
    [InlineData("POST /private | x= | User: ann", 400, "Save expects the button 'Save'; Delete expects the button 'Delete'.")]
    [InlineData("POST /anns | x= | User: bob", 403, null)]
    [InlineData("POST /mixed | Open=&Delete=", 400, "Open matches the button 'Open'. Send the values of only one.")]
    [InlineData("POST /keyed | Open=&Keyed=", 400, "Open matches the button 'Open'. Send the values of only one.")]
    public async Task It_tells_a_caller_only_of_actions_that_they_may_use(string request, int status, string? detail)
    {
        foreach (var way in new[] { Way.Registered, Way.RegisteredUseMvc })
        {
            var reply = await apps.Get(way, () => new TestApp(way, typeof(Guarded))
            {
                Options = options => options.NoMatch = NoMatchBehavior.BadRequest,
                Setup = HeaderAuthentication.AddTo,
            }).SendAsync(request);

            Assert.Equal((way, status, detail), (way, reply.Status, reply.Body.Length == 0 ? null : reply.Detail));
        }
    }

    [Theory]
    [InlineData(Way.Registered, "fallback")]
    [InlineData(Way.Registered, "filter")]
    [InlineData(Way.Registered, "convention")]
    [InlineData(Way.Unregistered, "fallback")]
    [InlineData(Way.Unregistered, "convention")]
    public async Task App_wide_authorization_applies_as_it_does_to_the_actions(Way way, string how)
    {
        await using var app = new TestApp(way, typeof(Limited))
        {
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services);
                services.AddAuthorization(options => options.FallbackPolicy = how == "fallback" ? options.DefaultPolicy : null);
                services.Configure<MvcOptions>(mvc =>
                    Array.ForEach<IFilterMetadata>(how == "filter" ? [new AuthorizeFilter()] : [], mvc.Filters.Add));
            },
            Pipeline = web => _ = how == "convention" ? web.MapControllers().RequireAuthorization() : null,
        };

        Assert.Equal(413, (await app.PostAsync("/open", Oversize)).Status);
        Assert.Equal(401, (await app.PostAsync("/orders/1", Oversize)).Status);
        Assert.Equal(413, (await app.PostAsync("/orders/1", Oversize, "User: bob")).Status);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task It_has_their_route_and_their_rate_limit(Way way)
    {
        var seen = new List<string>();
        await using var app = new TestApp(way, typeof(Limited))
        {
            Setup = services => services.AddRateLimiter(limits => limits
                .AddFixedWindowLimiter("two", window => (window.PermitLimit, window.Window) = (2, TimeSpan.FromHours(1)))
                .RejectionStatusCode = 429),
            Pipeline = web => web.Use((context, next) =>
            {
                seen.Add($"{(context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText} {context.GetRouteValue("id")} "
                    + context.GetEndpoint()?.Metadata.GetMetadata<IRouteDiagnosticsMetadata>()?.Route);
                return next(context);
            }).UseRateLimiter(),
        };

        Assert.Equal(400, (await app.PostAsync("/orders/7", "Save=&Delete=")).Status);
        Assert.Equal(413, (await app.PostAsync("/orders/7", Oversize)).Status);
        Assert.Equal(429, (await app.PostAsync("/orders/7", "Save=&Delete=")).Status);
        Assert.Equal(["orders/{id} 7 orders/{id}"], seen.Distinct());
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_browser_gets_the_apps_status_page_and_a_program_problem_details(Way way)
    {
        await using var app = new TestApp(way, typeof(Limited))
        {
            Kestrel = HttpProtocols.Http1,
            Pipeline = web => web.UseStatusCodePagesWithReExecute("/status/{0}"),
        };

        foreach (var (form, status) in new[] { ("Save=&Delete=", 400), (Oversize, 413), ("Save=&a[", 400), ("%00", 400) })
        {
            var page = await app.PostAsync("/orders/1", form, Clients.BrowserAccept);
            Assert.Equal((status, $"page {status}"), (page.Status, page.Body));
            string[] headers = ["Accept: */*", "Accept: application/json, text/html", "X-Requested-With: XMLHttpRequest"];
            foreach (var header in headers)
            {
                Assert.Equal(status, (await app.PostAsync("/orders/1", form, header)).Problem.GetProperty("status").GetInt32());
            }
        }
    }

    [Theory]
    [InlineData("/q?id=x", LogLevel.Information, "The request fits the types of no overload, so none runs. "
        + "A value does not convert. Q needs 'id' as Int32; Q needs 'id' as Guid.")]
    [InlineData("/mode?mode=x", LogLevel.Information,
        "No action's selectors hold: Logged.Draft() expects the query value 'mode' with a listed value.")]
    [InlineData("/mode", LogLevel.Information,
        "No action's selectors hold: Logged.Draft() expects the query value 'mode' with a listed value, which was not sent.")]
    [InlineData("/plain", LogLevel.Debug,
        "Selected Logged.Plain(), since Logged.Csv() expects an Accept header that asks for 'text/csv'; "
        + "Logged.Paid() expects the JSON property 'type' starting with a listed value, which was not sent.")]
    public async Task The_log_is_true_and_complete(string url, LogLevel level, string message)
    {
        var app = LoggedApp();

        await app.GetAsync(url);

        Assert.Equal(message, Assert.Single(app.Logs.Ours(level)).Message);
    }

    [Fact]
    public async Task A_condition_that_held_is_not_listed_as_failed() =>
        Assert.Equal("Draft expects the query value 'mode' with a listed value.", (await LoggedApp().GetAsync("/mode")).Detail);

    private TestApp LoggedApp() =>
        apps.Get(0, () => new TestApp(Way.Registered, typeof(Logged)) { Options = o => o.NoMatch = NoMatchBehavior.BadRequest });

    public class Guarded
    {
        [HttpPost("private"), Button, Authorize]
        public void Save() { }

        [HttpPost("private"), HttpPost("anns"), HttpPost("mixed"), Button, AuthorizeUsers("ann")]
        public void Delete() { }

        [HttpPost("mixed"), HttpPost("keyed"), Button, IgnoreAntiforgeryToken]
        public void Open() { }

        [HttpPost("keyed"), Button, ApiKey]
        public void Keyed() { }
    }

    [RequestSizeLimit(100)]
    public class Limited
    {
        [HttpPost("orders/{id}"), Button, EnableRateLimiting("two")]
        public void Save(int id) { }

        [HttpPost("orders/{id}"), Button]
        public void Delete() { }

        [HttpPost("open"), Button("Save"), AllowAnonymous]
        public void Open() { }

        [Route("status/{code}")]
        public string Status(int code) => $"page {code}";
    }

    public class Logged
    {
        [HttpGet("q"), ParametersMatch]
        public void Q([FromQuery] int id) { }

        [HttpGet("q"), ParametersMatch]
        public void Q([FromQuery] Guid id) { }

        [HttpGet("mode"), QueryValue("mode", "draft"), RequireParameter("final", Mode = MatchMode.None)]
        public void Draft() { }

        [HttpGet("plain"), AcceptHeader("text/csv")]
        public void Csv() { }

        [HttpGet("plain"), JsonValue("type", "paid", Match = ValueMatch.Prefix)]
        public void Paid() { }

        [HttpGet("plain")]
        public void Plain() { }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class ApiKeyAttribute : Attribute, IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) => context.Result = new UnauthorizedResult();
    }
}
