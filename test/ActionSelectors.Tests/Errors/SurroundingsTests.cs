using System.Reflection;
using System.Text.RegularExpressions;
using ActionSelectors.Tests.Authorization;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace ActionSelectors.Tests.Errors;

/// <summary>[HandleError] beside the rest of an app.</summary>
public sealed partial class SurroundingsTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("Narrow", "aggregate", "404 [site]thrown: inner")]
    [InlineData("Narrow", "invocation", "404 [site]thrown: inner")]
    [InlineData("Narrow", "both", "404 [site]thrown: inner")]
    [InlineData("Narrow", "several", "500 [site]own folder")]
    [InlineData("Narrow", "inner", "500 [site]own folder")]
    [InlineData("Wide", "inner", "404 [site]thrown: inner")]
    [InlineData("Wide", "several", "404 [site]thrown: inner")]
    [InlineData("Outer", "aggregate", "409 [site]own folder")]
    public async Task A_type_fits_through_a_wrapper(string action, string wrapper, string expected)
    {
        var app = App();

        Assert.Equal(expected, (await app.GetAsync($"/Own/{action}?wrapper={wrapper}")).Page());
        Assert.NotNull(Assert.Single(app.Logs.All, line => line.Exception is not null).Exception!.InnerException);
    }

    [Theory]
    [InlineData(true, "Conflicts", "409 conflict")]
    [InlineData(true, "Late", "503 [site]own folder")]
    [InlineData(true, "Sync", "500 [site]own folder")]
    [InlineData(true, "Named", "418 [site]own folder")]
    [InlineData(false, "Conflicts", "500 [site]own folder")]
    [InlineData(false, "Late", "500 [site]own folder")]
    public async Task The_apps_handlers_can_go_before_a_catch_all(bool prefer, string action, string expected)
    {
        await using var app = ErrorApp.Create([typeof(OwnController)], setup: services => ErrorApp.AddGlobal(services
            .AddExceptionHandler<Conflicts>()
            .AddExceptionHandler(options => options.StatusCodeSelector = e => e is TimeoutException ? 503 : 500)
            .Configure<HandleErrorOptions>(options => options.PreferExceptionHandlers = prefer)));

        await app.GetAsync($"/Own/{action}");

        Assert.Equal(expected, (await app.GetAsync($"/Own/{action}")).Page());
        Assert.Equal(
            prefer ? 0 : 1, app.Logs.Ours(LogLevel.Warning).Count(line => line.Message.Contains("PreferExceptionHandlers")));
        Assert.Equal(expected == "409 conflict", !app.Logs.All.Any(line => line.Exception is not null));
    }

    [Theory]
    [InlineData("Sync", "500 own folder", "HX-Request: true")]
    [InlineData("Sync", "500 [site]own folder", "HX-Request: true", "HX-Boosted: true")]
    [InlineData("Saves", "500 saved= <input", "HX-Request: true")]
    public async Task An_htmx_fragment_has_no_layout(string action, string start, params string[] headers) =>
        Assert.StartsWith(start, (await App().GetAsync($"/Own/{action}", headers)).Page());

    [Theory]
    [InlineData("Saves")]
    [InlineData("SavesUnderFactory")]
    public async Task TempData_of_the_failed_action_is_dropped(string action)
    {
        await using var app = ErrorApp.Create([typeof(OwnController)]);

        var reply = await app.GetAsync($"/Own/{action}");

        Assert.Equal(500, reply.Status);
        Assert.DoesNotContain("yes", reply.Body.Split("<input")[0]);
        Assert.DoesNotContain("TempData", reply["Set-Cookie"] ?? "");
    }

    [Fact]
    public async Task A_late_cache_header_does_not_stay() =>
        Assert.Equal("no-cache, no-store", (await App().GetAsync("/Own/Caches"))["Cache-Control"]);

    [Fact]
    public async Task A_form_on_the_error_page_can_be_posted()
    {
        var page = await App().GetAsync("/Own/Form");

        var reply = await App().PostAsync(
            "/Own/Retry", $"__RequestVerificationToken={Token().Match(page.Body).Groups[1]}",
            $"Cookie: {page["Set-Cookie"]?.Split(';')[0]}");

        Assert.Equal((500, "retried"), (page.Status, reply.Outcome));
    }

    [Theory]
    [InlineData("X-Other: 1", 599)]
    [InlineData("X-Real-IP: 203.0.113.9", 500)]
    [InlineData("X-Forwarded-Proto: https", 500)]
    [InlineData("X-Forwarded-For: 127.0.0.1", 500)]
    [InlineData("X-No-Address: 1", 500)]
    public async Task Any_trace_of_a_proxy_is_remote(string header, int status)
    {
        await using var app = ErrorApp.Create(
            [typeof(OwnController)],
            setup: services =>
                ErrorApp.AddGlobal(services.Configure<HandleErrorOptions>(o => o.CustomErrors = CustomErrorsMode.RemoteOnly)),
            pipeline: web =>
                web.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedFor }).Use((context, next) =>
            {
                // So it is on a Unix socket.
                context.Connection.RemoteIpAddress = context.Request.Headers.ContainsKey("X-No-Address")
                    ? null
                    : context.Connection.RemoteIpAddress;
                return next(context);
            }));

        Assert.Equal(status, (await app.GetAsync("/Own/Sync", header)).Status);
    }

    [Theory]
    [InlineData("/Own/Sync", "Accept: text/html")]
    [InlineData("/Own/Sync", "Accept: application/json")]
    [InlineData("/Api/Sync", "Accept: text/html")]
    [InlineData("/Api/Sync", "Accept: application/json")]
    public async Task Problem_details_are_customized_with_the_exception(string url, string accept)
    {
        await using var app = ErrorApp.Create([typeof(OwnController), typeof(AnswerTests.ApiController)], setup: services =>
            ErrorApp.AddGlobal(services.AddProblemDetails(options => options.CustomizeProblemDetails =
                context => context.ProblemDetails.Extensions["kind"] = context.Exception?.GetType().Name)));

        var reply = await app.GetAsync(url, accept, "X-Requested-With: XMLHttpRequest");

        Assert.Equal("FormatException", reply.Problem.GetProperty("kind").GetString());
    }

    [Fact]
    public void Attributes_that_nothing_reads_are_warned_of()
    {
        using var app = new TestApp(Way.Registered, typeof(Twice))
        {
            Environment = "Development",
            Setup = services =>
                services.AddSingleton<IPageApplicationModelProvider>(new PageHandler(typeof(Twice), "OnPut")).AddRazorPages(),
            Pipeline = web =>
            {
                web.MapRazorPages();
                web.MapGet("/handler", () => "").WithMetadata(new HandleErrorAttribute());
            },
        };
        _ = app.Client;

        Assert.Equal(
            [
                "One of two [HandleError] for FormatException on Twice has no effect. Remove one, or give it another Order.",
                "[Button] on Twice.OnPut has no effect. A page chooses its handler by asp-page-handler.",
                "[HandleError] on HTTP: GET /handler has no effect. It is a filter of MVC. Use UseExceptionHandler().",
                "[HandleError] on Twice.OnPut has no effect. Put it on the page's model.",
            ],
            app.Logs.Ours(LogLevel.Warning).Select(line => line.Message).Order(StringComparer.Ordinal));
    }

    [GeneratedRegex("value=\"([^\"]+)\"")]
    private static partial Regex Token();

    private TestApp App() => apps.Get(0, () => ErrorApp.Create([typeof(OwnController)], setup: ErrorApp.AddGlobal));

    public class OwnController : Faulty
    {
        [HandleError<KeyNotFoundException>(View = "Thrown", StatusCode = 404), HandleError]
        public void Narrow(string wrapper) => throw Wrapped(wrapper);

        [HandleError<KeyNotFoundException>(View = "Thrown", StatusCode = 404, IncludeInner = true)]
        public void Wide(string wrapper) => throw Wrapped(wrapper);

        [HandleError<KeyNotFoundException>(StatusCode = 404), HandleError<AggregateException>(StatusCode = 409)]
        public void Outer(string wrapper) => throw Wrapped(wrapper);

        public void Conflicts() => throw new DuplicateWaitObjectException();

        public void Late() => throw new TimeoutException();

        [HandleError<ArgumentException>(StatusCode = 418)]
        public void Named() => Conflicts();

        [HandleError(View = "FormError")]
        public void Saves()
        {
            TempData["saved"] = "yes";
            Late();
        }

        [TypeFilter<HandleErrorAttribute>]
        public void SavesUnderFactory() => Saves();

        public void Caches()
        {
            Response.OnStarting(() => Task.FromResult(Response.Headers.CacheControl = "public, max-age=60"));
            Late();
        }

        [HandleError(View = "FormError")]
        public ViewResult Form() => View("FormThenThrows");

        [HttpPost, ValidateAntiForgeryToken]
        public string Retry() => "retried";

        private static Exception Wrapped(string wrapper) => new KeyNotFoundException("inner") is var inner ? wrapper switch
        {
            "aggregate" => new AggregateException(inner),
            "invocation" => new TargetInvocationException(inner),
            "both" => new TargetInvocationException(new AggregateException(inner)),
            "several" => new AggregateException(new FormatException(), inner),
            _ => new InvalidOperationException("outer", inner),
        } : inner;
    }

    [HandleError<FormatException>(View = "A"), HandleError<FormatException>(View = "B"), HandleError<FormatException>(Order = 1)]
    public class Twice
    {
        public void First() { }

        [ActionName("OnPut"), Button, HandleError]
        public void OnPut() { }
    }

    private sealed class Conflicts : IExceptionHandler
    {
        public async ValueTask<bool> TryHandleAsync(
            HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
        {
            if (exception is DuplicateWaitObjectException)
            {
                httpContext.Response.StatusCode = 409;
                await httpContext.Response.WriteAsync("conflict", cancellationToken);
            }

            return exception is DuplicateWaitObjectException;
        }
    }
}
