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

    public class NoticeController : Controller
    {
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
