using ActionSelectors.Testing;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Rewrite;

namespace ActionSelectors.Tests.Testing;

/// <summary>No route assertion passes by accident.</summary>
public sealed class AccidentTests
{
    [Theory]
    [InlineData("/health", false), InlineData("/branch", false), InlineData("/ActionSelectors.xml", false)]
    [InlineData("/health", true), InlineData("/branch", true), InlineData("/ActionSelectors.xml", true)]
    public async Task A_URL_that_middleware_answers_is_exposed(string url, bool isGuarded)
    {
        using var files = new Microsoft.Extensions.FileProviders.PhysicalFileProvider(AppContext.BaseDirectory);
        await using var app = new TestApp(Way.Registered, typeof(OrdersController))
        {
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services.AddHealthChecks().Services);
                services.AddAuthorization(options => options.FallbackPolicy = isGuarded ? options.DefaultPolicy : null);
            },
            Pipeline = web =>
            {
                web.UseHealthChecks("/health").UseStaticFiles(new StaticFileOptions { FileProvider = files });
                web.Map("/branch", branch => branch.Run(context => context.Response.WriteAsync("branch")));
                web.MapFallback(() => "fallback");
            },
        };

        var notMatch = await Assert.ThrowsAsync<RouteAssertionException>(app.Route(url).ShouldNotMatch);
        var refused = await Assert.ThrowsAsync<RouteAssertionException>(() => app.Route(url).ShouldBeRefused(404));

        Assert.Contains("middleware answered 200", notMatch.Message);
        Assert.Contains("middleware answered 200", refused.Message);
        await app.Route("/missing.txt").ShouldBeRefused(404);
    }

    [Theory, InlineData("/health", 200), InlineData("/branch", 200), InlineData("/moved", 301), InlineData("/busy", 503)]
    public async Task A_URL_that_middleware_answers_maps_to_no_action_whose_route_fits(string url, int status)
    {
        await using var app = new TestApp(Way.Registered, typeof(PagesController))
        {
            Setup = services => services.AddHealthChecks(),
            Pipeline = web =>
            {
                web.UseHealthChecks("/health").UseRewriter(new RewriteOptions().AddRedirect("^moved$", "about", 301));
                web.Map("/branch", branch => branch.Run(context => context.Response.WriteAsync("branch")));
                web.Map("/busy", branch => branch.Run(Results.StatusCode(503).ExecuteAsync));
            },
        };
        var route = app.Route(url);

        Func<Task>[] assertions =
        [
            route.ShouldNotMatch, () => route.ShouldBeRefused(status), () => route.ShouldMapTo("page"),
            () => route.ShouldMapTo<PagesController>(c => c.Page(RouteArg.Any<string>())),
        ];
        foreach (var assertion in assertions)
        {
            Assert.Contains(
                $"middleware answered {status}", (await Assert.ThrowsAsync<RouteAssertionException>(assertion)).Message);
        }

        await app.Route("/about").ShouldMapTo<PagesController>(c => c.Page("about"));
    }

    [Fact]
    public async Task Overloads_with_the_same_names_are_shown_with_their_types()
    {
        await using var app = new TestApp(Way.Registered, typeof(PagesController));

        var failure = await Assert.ThrowsAsync<RouteAssertionException>(
            () => app.Route("/get/abc").ShouldMapTo<PagesController>(c => c.Get(1)));

        Assert.Contains("to PagesController.Get(Int32 id), but it maps to PagesController.Get(String id).", failure.Message);
    }

    [Theory]
    [InlineData("https", "/Orders/Show/1", "middleware answered 307, redirecting to https://localhost/Orders/Show/1.")]
    [InlineData("host", "/Orders/Show/1", "middleware answered 400, since AllowedHosts lacks the host.")]
    [InlineData("Production", "/Orders/Twin", "AmbiguousMatchException: The request matched multiple endpoints.")]
    [InlineData("Development", "/Orders/Twin", "AmbiguousMatchException: The request matched multiple endpoints.")]
    [InlineData("handler", "/Orders/Twin", "AmbiguousMatchException: The request matched multiple endpoints.")]
    public async Task A_request_that_does_not_get_through_routing_fails_them_all(string obstacle, string url, string cause)
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController))
        {
            Environment = obstacle == "Development" ? obstacle : "Production",
            Setup = services => services.AddHttpsRedirection(https => https.HttpsPort = 443)
                .Configure<HostFilteringOptions>(hosts => hosts.AllowedHosts = [obstacle == "host" ? "shop.test" : "*"]),
            BeforeRouting = web => _ = obstacle switch
            {
                "https" => web.UseHttpsRedirection(),
                "handler" => web.UseExceptionHandler("/Orders/Show/1"),
                _ => web,
            },
        };
        var route = app.Route(url);

        Func<Task>[] assertions =
            [route.ShouldNotMatch, () => route.ShouldBeRefused(404), () => route.ShouldMapTo<OrdersController>(c => c.Show(1))];
        foreach (var assertion in assertions)
        {
            var message = (await Assert.ThrowsAsync<RouteAssertionException>(assertion)).Message;
            Assert.Contains("but routing did not finish: ", message);
            Assert.Contains(cause, message);
        }
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Rewrites_are_followed_and_fallbacks_are_no_match(Way way)
    {
        await using var app = new TestApp(way, typeof(OrdersController), typeof(Crowd.CrowdController))
        {
            Setup = services => services.AddTransient<Crowd.Slugs>().AddRazorPages(),
            Pipeline = web =>
            {
                web.UseRewriter(
                    new RewriteOptions().AddRewrite(@"^(old|Orders/Day)/(\d+)$", "Orders/Show/$2", skipRemainingRules: true));
                web.MapRazorPages();
                web.MapFallback("/old/{*rest}", () => "");
                web.MapFallbackToPage("/pages/{*rest}", "/Survey");
                web.MapFallbackToController("Article", "Crowd");
                web.MapDynamicControllerRoute<Crowd.Slugs>("{slug}");
            },
        };

        await app.Route("/old/7").ShouldMapTo<OrdersController>(c => c.Show(7));
        await app.Route("/Orders/Day/7").ShouldMapTo<OrdersController>(c => c.Show(7));
        await app.Route("/old/x").ShouldNotMatch();
        await app.Route("/pages/x").ShouldNotMatch();
        await app.Route("/no/such/page").ShouldNotMatch();
        await Assert.ThrowsAsync<RouteAssertionException>(app.Route("/old/7").ShouldNotMatch);
        await Assert.ThrowsAsync<RouteAssertionException>(app.Route("/an-article").ShouldNotMatch);
        await Assert.ThrowsAsync<RouteAssertionException>(app.Route("/Crowd/Article").ShouldNotMatch);
    }

    [Fact]
    public async Task Middleware_that_would_stop_the_caller_does_not_change_the_route()
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController))
        {
            Setup = services => HeaderAuthentication.AddTo(services.AddAuthorization(o => o.FallbackPolicy = o.DefaultPolicy)),
            Pipeline = web => web.Run(context => Results.StatusCode(402).ExecuteAsync(context)),
        };

        await app.Route("/Orders/Show/1").ShouldMapTo<OrdersController>(c => c.Show(1));
        await app.Route("/nowhere").ShouldNotMatch();
        await app.Route("/Orders/Hook").PostJson("{").ShouldBeRefused(400);
    }

    [Fact]
    public async Task Arguments_are_what_the_action_would_get()
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController));

        await app.Route("/Orders/Day").ShouldMapTo<OrdersController>(c => c.Day(DayOfWeek.Monday, 5));
        await app.Route("/Orders/Hook").PostJson("""{"type":"paid"}""").ShouldMapTo<OrdersController>(c => c.Paid());
        var failure = await Assert.ThrowsAsync<RouteAssertionException>(
            () => app.Route("/Orders/Show/abc").ShouldMapTo<OrdersController>(c => c.Show(0)));
        Assert.EndsWith("id is \"abc\", which does not convert, not 0.", failure.Message);
        await Assert.ThrowsAsync<RouteAssertionException>(
            () => app.Route("/Orders/Many?ids=1&ids=x").ShouldMapTo<OrdersController>(c => c.Many(new List<int> { 1 })));
        failure = await Assert.ThrowsAsync<RouteAssertionException>(() => app.Route("/Orders/Hook").ShouldBeRefused(400));
        Assert.EndsWith("to map to a refusal with 400, but it is refused: 405 HTTP Method Not Supported.", failure.Message);
    }

    public class PagesController
    {
        [HttpGet("{slug}", Name = "page"), EndpointName("page")] public void Page(string slug) { }

        [HttpGet("get/{id}"), ParametersMatch] public void Get(int id) { }

        [HttpGet("get/{id}"), ParametersMatch] public void Get(string id) { }
    }

    public class OrdersController
    {
        public void Show(int id) { }

        public void Many(List<int> ids) { }

        public void Day(DayOfWeek? day = DayOfWeek.Monday, [System.ComponentModel.DefaultValue(5)] int? size = 5) { }

        public void Twin() { }

        [ActionName("Twin")]
        public void OtherTwin() { }

        [HttpPost, ActionName("Hook"), JsonValue("type", "paid")]
        public void Paid() { }
    }
}
