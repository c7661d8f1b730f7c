using System.Diagnostics;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Hosting;

namespace ActionSelectors.Tests.Diagnostics;

/// <summary>
/// Outside Development, an app with handlers is checked when routing builds its endpoints, and not a second time.
/// </summary>
public sealed class LateCheckTests
{
    [Fact]
    public async Task Handlers_are_built_once_and_checked_with_the_first_request()
    {
        var builds = 0;
        await using var app = new TestApp(Way.Registered)
        {
            AddMvc = null,
            Pipeline = web =>
            {
                web.MapGet("/", () => "").RequireQueryValue("a").Add(_ => builds++);
                web.MapGroup("/").MapGet("/", () => "").RequireQueryValue("a");
            },
        };
        _ = app.Client;
        Assert.Equal(0, builds);

        await app.GetAsync("/elsewhere");

        Assert.Equal(1, builds);
        Assert.Contains("identical", Assert.Single(app.Logs.Trouble).Message);
    }

    [Theory, InlineData("Production"), InlineData("Development")]
    public async Task Each_branch_is_checked_on_its_own(string environment)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Environment = environment,
            Pipeline = web =>
            {
                web.Map("/branch", branch => branch.UseRouting().UseEndpoints(routes =>
                {
                    routes.MapGet("/", () => "branch").RequireQueryValue("a");
                    routes.MapGet("/twice", () => "").RequireQueryValue("a");
                    routes.MapGet("/twice", () => "").RequireQueryValue("a");
                }));
                web.MapGet("/", () => "root").RequireQueryValue("a");
            },
        };

        Assert.Equal(("root", "branch"), ((await app.GetAsync("/?a")).Outcome, (await app.GetAsync("/branch/?a")).Outcome));
        Assert.Contains("/twice", Assert.Single(app.Logs.Trouble).Message);
    }

    // As Orchard Core builds a tenant's pipeline.
    [Fact]
    public async Task Routes_that_are_mapped_after_the_startup_filters_are_checked()
    {
        using var logs = new LogSink();
        await using var services = new ServiceCollection().AddLogging(logging => logging.AddProvider(logs)).AddRouting()
            .AddMetrics().AddSingleton(new DiagnosticListener("tenant")).AddActionSelectors().BuildServiceProvider();
        var pipeline = new ApplicationBuilder(services);
        services.GetRequiredService<IStartupFilter>().Configure(_ => { })(pipeline);
        pipeline.UseRouting().UseEndpoints(routes =>
        {
            routes.MapGet("/", () => "").RequireQueryValue("a");
            routes.MapGet("/", () => "").RequireQueryValue("a");
        });

        await pipeline.Build()(
            new DefaultHttpContext { RequestServices = services, Request = { Method = "GET", Path = "/none" } });

        Assert.Contains("identical", Assert.Single(logs.Trouble).Message);
    }

    [Fact]
    public async Task An_error_pages_matcher_does_not_repeat_a_warning()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                web.UseStatusCodePagesWithReExecute("/status");
                web.MapGet("/status", () => "status").WithMetadata(new HandleErrorAttribute());
            },
        };

        Assert.Equal("status", (await app.GetAsync("/missing")).Body);
        Assert.Contains("has no effect", Assert.Single(app.Logs.Trouble).Message);
    }

    [Fact]
    public async Task A_misdeclared_handler_fails_only_its_own_url()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                web.UseExceptionHandler("/error");
                web.Map("/error", (HttpContext http) => http.Features.Get<IExceptionHandlerFeature>()!.Error.Message);
                web.MapGet("/health", () => "healthy");
                web.MapPost("/bad", () => "saved");
#pragma warning disable ASEL001 // Misdeclared on purpose.
                web.MapPost("/bad", [Button] () => "");
#pragma warning restore ASEL001
            },
        };

        Assert.Equal("healthy", (await app.GetAsync("/health")).Outcome);
        Assert.Contains("has no name", Assert.Single(app.Logs.Trouble).Message);

        var failed = await app.PostAsync("/bad", "Delete=");
        Assert.Equal(500, failed.Status);
        Assert.StartsWith("[Button] on HTTP: POST /bad has no name", failed.Body);
    }

    [Theory, InlineData("[Button(\" \")] public void A()"), InlineData("public void A([FromButton] int id)")]
    public void A_misdeclared_controller_still_fails_startup(string action)
    {
        var controllers = Compiler.ControllersOf($"public class ShopController {{ {action} {{ }} }}");
        using var app = new TestApp(Way.Registered, controllers) { Pipeline = web => web.MapGet("/", () => "") };

        Assert.Contains("ShopController.A", Assert.Throws<InvalidOperationException>(() => app.Client).Message);
    }
}
