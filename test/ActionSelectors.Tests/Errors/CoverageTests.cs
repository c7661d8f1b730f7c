using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Configuration;

namespace ActionSelectors.Tests.Errors;

/// <summary>What is handled, and what passes on.</summary>
public sealed class CoverageTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("Sync", "sync")]
    [InlineData("Async", "async")]
    [InlineData("Binding", "binding")]
    [InlineData("ActionFilter", "action filter")]
    [InlineData("ResultFilter", "result filter")]
    [InlineData("Rendering", "in the view")]
    [InlineData("Serializing", "serializing")]
    public async Task Every_stage_is_covered_at_every_scope(string action, string message)
    {
        foreach (var way in new[] { Way.Unregistered, Way.UseMvc })
        {
            foreach (var scope in new[] { "Global", "Scoped", "PerAction" })
            {
                var app = App(way, global: scope == "Global");

                Assert.Equal(
                    $"500 [site]shared error: {scope}/{action}: {message}", (await app.GetAsync($"/{scope}/{action}")).Page());
                Assert.Equal(message, Assert.Single(app.Logs.Trouble).Exception!.Message);
            }
        }
    }

    [Theory]
    [InlineData("/Scoped/Authorization", "599 passed on: authorization filter")]
    [InlineData("/Scoped/Started", "200 half a page passed on: after the flush")]
    [InlineData("/Scoped/Unflushed", "599 xpassed on: unflushed")]
    [InlineData("/Scoped/TooLarge", "599 passed on: too large")]
    [InlineData("/Scoped/Filtered", "200 user filter")]
    [InlineData("/Scoped/Swallowed", "200 ")]
    [InlineData("/Scoped/Fine", "200 fine")]
    [InlineData("/Global/Sync", "599 passed on: sync")]
    public async Task Some_exceptions_are_not_ours(string url, string expected)
    {
        var app = App(Way.Unregistered, global: false);

        Assert.Equal(expected, (await app.GetAsync(url)).Page());
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory]
    [InlineData("Cancelled")]
    [InlineData("Denied")]
    [InlineData("Observed")]
    public async Task Exceptions_that_only_look_special_are_handled(string action) =>
        Assert.StartsWith("500 [site]shared error", (await App(Way.Unregistered, false).GetAsync($"/Scoped/{action}")).Page());

    [Fact]
    public async Task A_bad_request_keeps_its_own_status()
    {
        await using var app = new TestApp(Way.Unregistered,
            typeof(ScopedController))
        { Kestrel = Microsoft.AspNetCore.Server.Kestrel.Core.HttpProtocols.Http1 };

        Assert.Equal(413, (await app.PostAsync("/Scoped/Upload", "a=more+than+ten+bytes")).Status);
    }

    [Fact]
    public async Task A_client_abort_passes_on()
    {
        var escaped = new TaskCompletionSource<Exception?>();
        await using var app = ErrorApp.Create(
            [typeof(ScopedController)],
            pipeline: web => web.Use(async (HttpContext context, RequestDelegate next) => escaped.SetResult(
                await Record.ExceptionAsync(() => next(context)))));

        await Assert.ThrowsAsync<HttpRequestException>(() => app.GetAsync("/Scoped/Aborted"));

        Assert.IsAssignableFrom<OperationCanceledException>(await escaped.Task);
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory]
    [InlineData("On", null, null, 500)]
    [InlineData("Off", "203.0.113.9", null, 599)]
    [InlineData("RemoteOnly", "203.0.113.9", null, 500)]
    [InlineData("remoteonly", null, null, 599)]
    [InlineData("RemoteOnly", "::1", null, 599)]
    [InlineData("RemoteOnly", null, "X-Forwarded-For: 203.0.113.9", 500)]
    [InlineData("RemoteOnly", null, "Forwarded: for=203.0.113.9", 500)]
    public async Task CustomErrors_binds_from_configuration(string mode, string? claimedAddress, string? header, int status)
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new("HandleError:CustomErrors", mode)]).Build();
        await using var app = ErrorApp.Create(
            [typeof(ScopedController)],
            setup: services => services.Configure<HandleErrorOptions>(configuration.GetSection("HandleError")),
            pipeline: web => web.Use((context, next) =>
            {
                context.Connection.RemoteIpAddress = claimedAddress is null
                    ? context.Connection.RemoteIpAddress
                    : IPAddress.Parse(claimedAddress);
                return next(context);
            }));

        Assert.Equal(status, (await app.GetAsync("/Scoped/Sync", header is null ? [] : [header])).Status);
    }

    [Fact]
    public async Task The_exception_handler_gets_only_what_passes_on()
    {
        await using var app =
            ErrorApp.Create([typeof(ScopedController)], pipeline: web => web.UseExceptionHandler("/Scoped/Fine"));

        Assert.StartsWith("500 [site]shared error", (await app.GetAsync("/Scoped/Sync")).Page());
        Assert.Single(app.Logs.Trouble);
        Assert.Equal("500 fine", (await app.GetAsync("/Scoped/Authorization")).Page());
    }

    [Theory]
    [InlineData(CustomErrorsMode.On, "shared error")]
    [InlineData(CustomErrorsMode.Off, "An unhandled exception occurred")]
    public async Task The_developer_exception_page_shows_when_custom_errors_are_off(CustomErrorsMode mode, string text)
    {
        await using var app = new TestApp(Way.Unregistered, typeof(ScopedController))
        {
            Environment = "Development",
            Setup = services => services.Configure<HandleErrorOptions>(options => options.CustomErrors = mode),
        };

        Assert.Contains(text, (await app.GetAsync("/Scoped/Sync", "Accept: text/html")).Body);
    }

    [Fact]
    public async Task A_razor_page_gets_the_shared_view_and_not_the_error_page()
    {
        await using var app = ErrorApp.Create(
            [], setup: services => ErrorApp.AddGlobal(services.AddRazorPages().Services), pipeline: web => web.MapRazorPages());

        Assert.Equal("500 [site]shared error: //Fails: in the page", (await app.GetAsync("/Fails")).Page());
        Assert.Equal("error page", (await app.GetAsync("/Error")).Outcome);
    }

    private TestApp App(Way way, bool global) => apps.Get(
        (way, global),
        () => ErrorApp.Create(SharedApps.ControllersIn<CoverageTests>(), way, services =>
        {
            services.Configure<MvcOptions>(mvc => mvc.Conventions.Add(new OnEachAction()));
            if (global)
            {
                ErrorApp.AddGlobal(services);
            }
        }));

    public class GlobalController : Faulty;

    public class PerActionController : Faulty;

    [HandleError]
    public class ScopedController : Faulty
    {
        public string Fine() => "fine";

        public void TooLarge() => throw new BadHttpRequestException("too large", 413);

        [RequestSizeLimit(10)]
        public Task Upload() => Request.Body.CopyToAsync(Stream.Null);

        public void Cancelled() => throw new OperationCanceledException();

        public void Denied() => throw new UnauthorizedAccessException();

        public void Unflushed()
        {
            System.Buffers.BuffersExtensions.Write(Response.BodyWriter, "x"u8);
            throw new FormatException("unflushed");
        }

        public Task Aborted()
        {
            HttpContext.Abort();
            return Task.Delay(Timeout.Infinite, HttpContext.RequestAborted);
        }

        [UserFilter(Answers = true)]
        public void Filtered() => throw new FormatException();

        [UserFilter(Swallows = true)]
        public void Swallowed() => throw new FormatException();

        [UserFilter]
        public void Observed() => throw new FormatException();
    }

    private sealed class UserFilterAttribute : ExceptionFilterAttribute
    {
        public bool Answers { get; set; }

        public bool Swallows { get; set; }

        public override void OnException(ExceptionContext context) =>
            (context.Result, context.ExceptionHandled) =
                (Answers ? new ContentResult { Content = "user filter" } : null, Swallows);
    }

    private sealed class OnEachAction : Microsoft.AspNetCore.Mvc.ApplicationModels.IActionModelConvention
    {
        public void Apply(Microsoft.AspNetCore.Mvc.ApplicationModels.ActionModel action)
        {
            if (action.Controller.ControllerType == typeof(PerActionController))
            {
                action.Filters.Add(new HandleErrorAttribute());
            }
        }
    }
}
