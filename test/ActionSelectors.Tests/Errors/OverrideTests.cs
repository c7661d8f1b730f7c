using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ActionSelectors.Tests.Errors;

public sealed class OverrideTests
{
    [Theory]
    [InlineData("Lone", false), InlineData("Fails", false), InlineData("Stale", false)]
    [InlineData("Lone", true), InlineData("Fails", true), InlineData("Stale", true)]
    public async Task What_an_override_puts_in_TempData_reaches_the_next_page(string action, bool usesSession)
    {
        await using var app = ErrorApp.Create(
            [typeof(NoticeController)],
            setup: services =>
            {
                if (usesSession)
                {
                    services.AddDistributedMemoryCache().AddSession().AddControllersWithViews().AddSessionStateTempDataProvider();
                }
            },
            pipeline: web => _ = usesSession ? web.UseSession() : web);

        var redirect = await app.PostAsync($"/Notice/{action}", "a=1");
        var next = await app.GetAsync(redirect["Location"]!, $"Cookie: {redirect["Set-Cookie"]?.Split(';')[0]}");

        Assert.Equal("notice=Try again", next.Outcome);
    }

    [Theory]
    [InlineData("HX-Request-Type: full", true), InlineData("HX-Request-Type: partial", false)]
    [InlineData("HX-Boosted: true", true)]
    public async Task Htmx_gets_the_layout_if_it_wants_the_whole_page(string header, bool hasLayout)
    {
        await using var app = ErrorApp.Create([typeof(NoticeController)]);

        var reply = await app.GetAsync("/Notice/Page", "HX-Request: true", header);

        Assert.Equal((500, hasLayout), (reply.Status, reply.Body.Contains("[site]")));
    }

    [Fact]
    public async Task On_a_tie_the_more_derived_class_wins()
    {
        await using var app = ErrorApp.Create([typeof(NoticeController)], setup: services => services.Configure<MvcOptions>(mvc =>
        {
            mvc.Filters.Add(new HandleErrorAttribute { View = "Data" });
            mvc.Filters.Add(new ConflictAttribute());
            mvc.Filters.Add(new HandleErrorAttribute<Exception>());
        }));

        Assert.Equal(409, (await app.GetAsync("/Notice/Plain")).Status);
    }

    [Theory]
    [InlineData("Conflicts", "text/html", 409), InlineData("Conflicts", "application/json", 409)]
    [InlineData("Gone", "text/html", 410), InlineData("Gone", "application/json", 410)]
    public async Task A_status_that_an_override_sets_stands_unless_the_attribute_has_one(string action, string accept, int status)
    {
        await using var app = ErrorApp.Create([typeof(NoticeController)]);

        var reply = await app.GetAsync($"/Notice/{action}", $"Accept: {accept}");

        Assert.Equal(status, accept == "text/html" ? reply.Status : reply.Problem.GetProperty("status").GetInt32());
        Assert.EndsWith($"with {status}.", Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
    }

    private sealed class ConflictAttribute : HandleErrorAttribute
    {
        public override void OnException(ExceptionContext context)
        {
            base.OnException(context);
            context.HttpContext.Response.StatusCode = 409;
        }
    }

    public class NoticeController : Controller
    {
        public void Plain() => throw new FormatException();

        [Conflict]
        public void Conflicts() => Plain();

        [Conflict(StatusCode = 410)]
        public void Gone() => Plain();

        public IActionResult Lone()
        {
            TempData["notice"] = "Try again";
            return Redirect("/Notice/Show");
        }

        [Notice]
        public void Fails()
        {
            TempData["saved"] = "yes";
            throw new FormatException();
        }

        [ValidateAntiForgeryToken,
            Notice(ExceptionType = typeof(Microsoft.AspNetCore.Antiforgery.AntiforgeryValidationException))]
        public void Stale() { }

        [HandleError]
        public void Page() => throw new FormatException();

        public string Show() => string.Join(' ', TempData.Select(item => $"{item.Key}={item.Value}"));
    }

    private sealed class NoticeAttribute : HandleErrorAttribute
    {
        public override void OnException(ExceptionContext context)
        {
            var http = context.HttpContext;
            http.RequestServices.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(http)["notice"] = "Try again";
            context.Result = new RedirectResult("/Notice/Show");
        }
    }
}
