using System.Diagnostics;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.OutputCaching;

namespace ActionSelectors.Tests.Errors;

/// <summary>What the caller, the logs and the middleware get.</summary>
public sealed class AnswerTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("/Own/Sync", "500 [site]own folder")]
    [InlineData("/Admin/Reports/Sync", "500 area folder")]
    [InlineData("/Admin/Users/Sync", "500 area shared")]
    [InlineData("/Shop/Carts/Sync", "500 [site]shared error: Carts/Sync: sync")]
    [InlineData("/Views/Master", "500 [bare]shared error: Views/Master: boom")]
    [InlineData("/Views/ByPath", "500 [bare]own folder")]
    [InlineData("/Views/Data", "404 [site]Views/Data: boom")]
    [InlineData("/Views/Thrown", "500 [site]thrown: boom")]
    [InlineData("/Views/Sync?message=<script>", "500 [site]shared error: Views/Sync: &lt;script&gt;")]
    public async Task The_view_is_found_and_rendered(string url, string expected)
    {
        var reply = await App().GetAsync(url);

        Assert.Equal((expected, "text/html; charset=utf-8"), (reply.Page(), reply["Content-Type"]));
    }

    [Fact]
    public async Task A_view_with_a_model_of_its_own_gets_the_request_id()
    {
        const string trace = "0af7651916cd43dd8448eb211c80319c";

        var reply = await App().GetAsync("/Views/Template", $"traceparent: 00-{trace}-b7ad6b7169203331-01");

        Assert.StartsWith($"500 [site]id=00-{trace}-", reply.Page());
    }

    [Theory]
    [InlineData("/Api/Sync", "Accept: text/html", true)]
    [InlineData("/Views/Sync", "X-Requested-With: xmlhttprequest", true)]
    [InlineData("/Views/Sync", "Accept: application/json", true)]
    [InlineData("/Views/Sync", "Accept: */*, application/problem+json", true)]
    [InlineData("/Views/Sync", "Accept: text/plain, application/json, text/html", true)]
    [InlineData("/Views/Sync", "Accept: text/html;q=0.5, application/json", true)]
    [InlineData("/Views/Sync", "Accept: text/html, application/json", false)]
    [InlineData("/Views/Sync", "Accept: application/json;q=0.5, */*", false)]
    [InlineData("/Views/Sync", "Accept: application/json;q=0", false)]
    [InlineData("/Views/Sync", "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", false)]
    [InlineData("/Views/Sync", "Accept: ;;nonsense", false)]
    public async Task Api_callers_get_problem_details_without_exception_text(string url, string header, bool isApi)
    {
        var reply = await App().GetAsync(url + "?message=secret", header);

        Assert.Equal((500, isApi), (reply.Status, !reply.Body.Contains("secret")));
        Assert.True(!isApi || reply.Problem.GetProperty("status").GetInt32() == 500);
        Assert.Contains("no-store", reply["Cache-Control"]);
    }

    [Theory]
    [InlineData("/Api/Sync", "Accept: application/json")]
    [InlineData("/Api/Sync", "Accept: text/html")]
    [InlineData("/Views/Sync", "Accept: text/html")]
    [InlineData("/Views/Sync", "Accept: application/json")]
    public async Task An_app_without_views_uses_its_own_problem_details(string url, string accept)
    {
        await using var app = new TestApp(Way.Unregistered, typeof(ApiController), typeof(ViewsController))
        {
            AddMvc = services => services.AddControllers(mvc => mvc.Filters.Add<HandleErrorAttribute>()),
            Setup = services =>
                services.AddProblemDetails(o => o.CustomizeProblemDetails = c => c.ProblemDetails.Extensions["app"] = 1),
        };

        var problem = (await app.GetAsync(url, accept)).Problem;

        Assert.Equal((500, 1), (problem.GetProperty("status").GetInt32(), problem.GetProperty("app").GetInt32()));
    }

    [Fact]
    public async Task What_the_action_set_is_dropped_and_what_middleware_set_stays()
    {
        var reply = await App().GetAsync("/Views/Dirty", "Origin: https://a.test");

        Assert.Equal("500 [site]shared error: Views/Dirty: boom", reply.Page());
        Assert.Equal(("middleware=1; path=/", "DENY", "*"),
            (reply["Set-Cookie"], reply["X-Frame-Options"], reply["Access-Control-Allow-Origin"]));
        Assert.Equal(("no-cache, no-store", null, null), (reply["Cache-Control"], reply["Location"], reply["ETag"]));
    }

    [Fact]
    public async Task An_error_view_is_never_output_cached() =>
        Assert.NotEqual((await App().GetAsync("/Views/Cached")).Body, (await App().GetAsync("/Views/Cached")).Body);

    [Theory]
    [InlineData("/Views/Master", LogLevel.Error, ActivityStatusCode.Error)]
    [InlineData("/Views/Data", LogLevel.Information, ActivityStatusCode.Unset)]
    public async Task The_exception_is_logged_traced_and_exposed(string url, LogLevel level, ActivityStatusCode status)
    {
        var seen = new TaskCompletionSource<(IExceptionHandlerFeature, IExceptionHandlerPathFeature, Activity)>();
        await using var app = ErrorApp.Create([typeof(ViewsController)], setup: ErrorApp.AddGlobal, pipeline: web =>
            web.Use(async (context, next) =>
        {
            await next(context);
            seen.SetResult((context.Features.Get<IExceptionHandlerFeature>()!,
                context.Features.Get<IExceptionHandlerPathFeature>()!, Activity.Current!));
        }));

        await app.GetAsync(url);

        var (feature, pathFeature, activity) = await seen.Task;
        var line = Assert.Single(app.Logs.All, line => line.Exception is not null);
        Assert.Equal((level, feature.Error, url), (line.Level, line.Exception, pathFeature.Path));
        Assert.Contains(Assert.Single(activity.Events).Tags, tag => tag is { Key: "exception.message", Value: "boom" });
        Assert.Equal(status, activity.Status);
    }

    [Theory]
    [InlineData("MissingMaster", "The layout view 'Nowhere' could not be located")]
    [InlineData("BrokenView", "in the view")]
    [InlineData("Positional", "has no parameterless constructor")]
    public async Task A_failing_error_view_is_logged_and_the_original_passes_on(string action, string failure)
    {
        var app = App();

        Assert.Equal("599 passed on: boom", (await app.GetAsync($"/Views/{action}")).Page());
        Assert.Collection(
            app.Logs.Ours(LogLevel.Error),
            line => Assert.Equal("boom", line.Exception!.Message),
            line => Assert.Contains(failure, line.Exception!.Message));
    }

    [Fact]
    public async Task One_exception_is_never_logged_twice_by_us()
    {
        await using var app = ErrorApp.Create(
            [typeof(ViewsController)], setup: ErrorApp.AddGlobal, pipeline: web => web.UseExceptionHandler("/Views/Rethrow"));

        Assert.Equal("500 [site]shared error: Views/Rethrow: boom", (await app.GetAsync("/Views/MissingView")).Page());
        Assert.Single(app.Logs.Ours(LogLevel.Error), line => line.Exception!.Message == "boom");
    }

    private TestApp App() => apps.Get(0, () => ErrorApp.Create(
        SharedApps.ControllersIn<AnswerTests>(),
        setup: services => ErrorApp.AddGlobal(services.AddOutputCache()),
        pipeline: web => web.UseCors(cors => cors.AllowAnyOrigin()).UseOutputCache().UseWhen(
            context => context.Request.Path == "/Views/Dirty",
            branch => branch.Use((context, next) =>
            {
                context.Response.Cookies.Append("middleware", "1");
                context.Response.Headers.XFrameOptions = "DENY";
                return next(context);
            }))));

    public class OwnController : Faulty;

    [Area("Admin")]
    public class ReportsController : Faulty;

    [Area("Admin")]
    public class UsersController : Faulty;

    [Area("Shop")]
    public class CartsController : Faulty;

    [ApiController]
    public class ApiController
    {
        [Route("Api/Sync")]
        public void Sync(string? message) => throw new FormatException(message);
    }

    public class ViewsController : Faulty
    {
        [HandleError(Master = "_Bare")]
        public void Master() => Boom();

        [HandleError(View = "~/Views/Own/Error.cshtml", Master = "~/Views/Shared/_Bare.cshtml")]
        public void ByPath() => Boom();

        [HandleError(View = "Data", StatusCode = 404)]
        public void Data() => Boom();

        [HandleError(View = "Thrown")]
        public void Thrown() => Boom();

        [HandleError(View = "Template")]
        public void Template() => Boom();

        [HandleError(View = "Positional")]
        public void Positional() => Boom();

        [HandleError(View = "Nowhere")]
        public void MissingView() => Boom();

        [HandleError(Master = "Nowhere")]
        public void MissingMaster() => Boom();

        [HandleError(View = "Throws")]
        public void BrokenView() => Boom();

        [HandleError(StatusCode = 200), OutputCache]
        public void Cached() => throw new FormatException($"{Guid.NewGuid()}");

        public void Rethrow() => throw HttpContext.Features.Get<IExceptionHandlerFeature>()!.Error;

        [ResponseCache(Duration = 600)]
        public void Dirty()
        {
            TempData["saved"] = "yes";
            Response.Cookies.Append("action", "1");
            Response.Redirect("/elsewhere");
            (Response.Headers.ETag, Response.Headers.XFrameOptions, Response.ContentType, Response.ContentLength) =
                ("\"1\"", "SAMEORIGIN", "image/png", 3);
            Boom();
        }

        private static void Boom() => throw new FormatException("boom");
    }
}
