using System.Globalization;

namespace ActionSelectors.Tests.Errors;

public sealed class ErrorViewTests
{
    [Theory, InlineData("Action"), InlineData("Result")]
    public async Task It_renders_in_the_culture_that_a_middleware_filter_set(string action)
    {
        await using var app = ErrorApp.Create([typeof(LocalController)]);

        Assert.Equal("500 [site]de-DE de-DE", (await app.GetAsync($"/Local/{action}")).Page());
    }

    [Fact]
    public async Task A_missing_view_is_logged_once_for_the_app_and_each_exception_once()
    {
        await using var app = new TestApp(Way.Unregistered, typeof(LocalController))
        {
            Pipeline = web => web.UseExceptionHandler(error => error.Run(context => context.Response.WriteAsync("sorry"))),
        };

        for (var i = 0; i < 3; i++)
        {
            Assert.Equal("500 sorry", (await app.GetAsync("/Local/NoView")).Page());
        }

        Assert.Contains("The view 'Nowhere' was not found", Assert.Single(app.Logs.Ours(LogLevel.Error)).Exception!.Message);
        Assert.Equal(4, app.Logs.Trouble.Count());
    }

    [MiddlewareFilter<German>]
    public class LocalController : Controller
    {
        [HandleError(View = "Culture")]
        public void Action() => throw new FormatException();

        [HandleError(View = "Culture")]
        public IActionResult Result() => View("Throws");

        [HandleError(View = "Nowhere")]
        public void NoView() => throw new FormatException();
    }

    public class German
    {
        public void Configure(IApplicationBuilder app) => app.Use(async (context, next) =>
        {
            CultureInfo.CurrentCulture = new CultureInfo("de-DE");
            CultureInfo.CurrentUICulture = CultureInfo.CurrentCulture;
            await next(context);
        });
    }
}
