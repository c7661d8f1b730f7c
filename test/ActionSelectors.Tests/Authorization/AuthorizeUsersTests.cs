using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Routing;

namespace ActionSelectors.Tests.Authorization;

public sealed class AuthorizeUsersTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("/Open/Named", "", "401")]
    [InlineData("/Open/Named", "eve", "403")]
    [InlineData("/Open/Named", "an", "403")]
    [InlineData("/Open/Named", "ANN", "ok")]
    [InlineData("/Open/Named", "bob", "ok")]
    [InlineData("/Open/Named", @"corp\cy", "ok")]
    [InlineData("/Open/WithRole", "ann", "403")]
    [InlineData("/Open/WithRole", "eve/Admin", "403")]
    [InlineData("/Open/WithRole", "ann/Admin", "ok")]
    [InlineData("/Open/WithPolicy", "ann", "403")]
    [InlineData("/Open/WithPolicy", "ann/Staff", "ok")]
    [InlineData("/Closed/Inherited", "ann", "ok")]
    [InlineData("/Closed/Inherited", "cy", "403")]
    [InlineData("/Closed/Stacked", "ann", "403")]
    [InlineData("/Closed/Stacked", "cy", "403")]
    [InlineData("/Closed/Stacked", "bob", "ok")]
    [InlineData("/Closed/Anonymous", "", "ok")]
    public Task Only_the_named_users_get_in(string url, string user, string expected) => apps.ExpectInEveryWayAsync(
        way => Create(way), $"GET {url} | - | User: {user}", expected);

    [Theory]
    [InlineData("/attribute")]
    [InlineData("/fluent")]
    [InlineData("/Private")]
    [InlineData("/slug/x")]
    [InlineData("/no/such/page")]
    public async Task It_holds_on_handlers_pages_dynamic_routes_and_fallbacks(string url)
    {
        var app = apps.Get("endpoints", () =>
            Create(Way.Unregistered, services => services.AddSingleton<ToNamed>().AddRazorPages(), web =>
        {
            web.MapGet("/attribute", [AuthorizeUsers("ann")] () => "ok");
            web.MapGet("/fluent", () => "ok").RequireAuthorization(new AuthorizeUsersAttribute("ann"));
            web.MapRazorPages();
            web.MapDynamicControllerRoute<ToNamed>("slug/{any}");
            web.MapFallbackToController("Named", "Open");
        }));

        Assert.Equal("401 403 200", await StatusesAsync(app, url, "", "eve", "ann"));
    }

    [Theory]
    [InlineData(Way.Unregistered)]
    [InlineData(Way.UseMvc)]
    public async Task It_holds_as_a_global_filter(Way way)
    {
        await using var app = Create(
            way, services =>
                services.Configure<MvcOptions>(mvc => mvc.Filters.Add(new AuthorizeUsersAttribute("ann") { Roles = "Admin" })));

        Assert.Equal("401 403 403 200", await StatusesAsync(app, "/Open/Plain", "", "eve/Admin", "ann", "ann/Admin"));
    }

    [Fact]
    public async Task It_takes_the_place_of_a_fallback_policy()
    {
        await using var app = Create(Way.Unregistered, services => services.AddAuthorizationBuilder()
            .AddFallbackPolicy("all", p => p.RequireRole("Staff")));

        Assert.Equal("401 403 200", await StatusesAsync(app, "/Open/Named", "", "eve/Staff", "ann"));
        Assert.Equal("401 200 403", await StatusesAsync(app, "/Open/Plain", "", "eve/Staff", "ann"));
    }

    [Theory]
    [InlineData(Way.Unregistered)]
    [InlineData(Way.RegisteredUseMvc)]
    public void An_empty_list_fails_startup(Way way)
    {
        using var app = new TestApp(way, typeof(Empty));

        Assert.StartsWith("[AuthorizeUsers] names no user.", Assert.Throws<ArgumentException>(() => app.Client).Message);
    }

    [Fact]
    public void An_empty_list_on_a_handler_fails_startup()
    {
#pragma warning disable ASEL001 // Misdeclared on purpose.
        using var app = new TestApp(Way.Unregistered) { Pipeline = web => web.MapGet("/", [AuthorizeUsers] () => "") };
#pragma warning restore ASEL001

        Assert.Throws<ArgumentException>(() => app.Client);
    }

    private static async Task<string> StatusesAsync(TestApp app, string url, params string[] users) =>
        string.Join(
            ' ', (await Task.WhenAll(users.Select(user => app.GetAsync(url, $"User: {user}")))).Select(reply => reply.Status));

    private static TestApp Create(Way way, Action<IServiceCollection>? setup = null, Action<WebApplication>? pipeline = null) =>
        new(way, typeof(OpenController), typeof(ClosedController))
        {
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services);
                services.AddAuthorizationBuilder().AddPolicy("staff", policy => policy.RequireRole("Staff"));
                setup?.Invoke(services);
            },
            Pipeline = pipeline,
        };

    public class OpenController
    {
        public string Plain() => "ok";

        [AuthorizeUsers("ann, bob,", @" CORP\cy ")]
        public string Named() => "ok";

        [AuthorizeUsers("ann", Roles = "Admin")]
        public string WithRole() => "ok";

        [AuthorizeUsers("ann", Policy = "staff")]
        public string WithPolicy() => "ok";
    }

    [AuthorizeUsers("ann", "bob")]
    public class ClosedController
    {
        public string Inherited() => "ok";

        [AuthorizeUsers("bob", "cy")]
        public string Stacked() => "ok";

        [AllowAnonymous]
        public string Anonymous() => "ok";
    }

    public class Empty
    {
#pragma warning disable ASEL001 // Misdeclared on purpose.
        [AuthorizeUsers(" , ")]
#pragma warning restore ASEL001
        public void Run() { }
    }

    private sealed class ToNamed : DynamicRouteValueTransformer
    {
        public override ValueTask<RouteValueDictionary> TransformAsync(HttpContext httpContext, RouteValueDictionary values) =>
            new(new RouteValueDictionary { ["controller"] = "Open", ["action"] = "Named" });
    }
}
