using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.OutputCaching;

namespace ActionSelectors.Tests.Docs;

/// <summary>The framework's own replacements that docs/migrating.md recommends. Ours are tested in their folders.</summary>
public sealed class MigrationTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("PUT /Classic/Edit | Save=", "saved")]
    [InlineData("POST /Classic/Edit | Save=", "saved")]
    [InlineData("DELETE /Classic/Edit | Save=", "405")]
    [InlineData("POST /Classic/Save | Save=", "404")]
    [InlineData("GET /Classic/Secure", "302")]
    [InlineData("GET /Classic/Hidden", "404")]
    [InlineData("GET /Classic/Mobile?a | - | User-Agent: Mobile", "mobile")]
    [InlineData("GET /Classic/Mobile?a", "404")]
    [InlineData("GET /Classic/List | - | X-Requested-With: XMLHttpRequest", "ajax")]
    [InlineData("GET /Classic/List", "page")]
    [InlineData("GET /Classic/Who | - | User: ann", "ann")]
    [InlineData("GET /Classic/Who", "401")]
    [InlineData("GET /Classic/Fails", "handled by the controller")]
    [InlineData("GET /Classic/Fails | - | X-Banned: 1", "403")]
    [InlineData("GET /Classic/Find?title=Emma", "Emma")]
    [InlineData("GET /Classic/Missing", "404")]
    public async Task The_replacement_works(string request, string expected) =>
        Assert.Equal(expected, (await App().SendAsync(request)).Outcome);

    [Fact]
    public async Task OutputCache_and_ResponseCache_split_the_classic_attribute()
    {
        Assert.Equal(
            (await App().GetAsync("/Classic/Cached?page=1&x")).Body, (await App().GetAsync("/Classic/Cached?page=1")).Body);
        Assert.NotEqual(
            (await App().GetAsync("/Classic/Cached?page=2")).Body, (await App().GetAsync("/Classic/Cached?page=1")).Body);
        Assert.Equal("private,max-age=60", (await App().GetAsync("/Classic/Browser"))["Cache-Control"]);
    }

    [Fact]
    public async Task Status_code_pages_replace_error_elements() =>
        Assert.Equal("page for 404", (await App().GetAsync("/nowhere")).Body);

    private TestApp App() => apps.Get(0, () => new TestApp(Way.Registered, typeof(ClassicController))
    {
        Setup = services => HeaderAuthentication.AddTo(services.AddOutputCache()),
        Pipeline = web => web.UseStatusCodePagesWithReExecute("/Classic/Status/{0}").UseOutputCache(),
    });

    public sealed record Filter(string? Title);

    public class ClassicController : Controller
    {
        [AcceptVerbs("POST", "PUT"), ActionName("Edit"), Button]
        public string Save() => "saved";

        [RequireHttps]
        public string Secure() => "secure";

        [NonAction]
        public string Hidden() => "hidden";

        [MobileOnly, QueryValue("a")]
        public string Mobile() => "mobile";

        [ActionName("List"), HeaderValue("X-Requested-With", "XMLHttpRequest")]
        public string Ajax() => "ajax";

        public string List() => "page";

        [Authorize(AuthenticationSchemes = "Header")]
        public string? Who() => User.FindFirstValue(ClaimTypes.Name);

        [OutputCache(Duration = 60, VaryByQueryKeys = ["page"])]
        public string Cached() => $"{Guid.NewGuid()}";

        [ResponseCache(Duration = 60, Location = ResponseCacheLocation.Client)]
        public string Browser() => "";

        [NotBanned]
        public string Fails() => throw new FormatException();

        public string? Find([FromQuery] Filter filter) => filter.Title;

        [HandleError<KeyNotFoundException>(StatusCode = 404)]
        public string Missing() => throw new KeyNotFoundException();

        public string Status(int id) => $"page for {id}";

        public override void OnActionExecuted(ActionExecutedContext context)
        {
            if (context.Exception is FormatException)
            {
                (context.Result, context.ExceptionHandled) = (Content("handled by the controller"), true);
            }
        }
    }

    private sealed class MobileOnlyAttribute : ActionMethodSelectorAttribute
    {
        public override bool IsValidForRequest(RouteContext routeContext, ActionDescriptor action) =>
            routeContext.HttpContext.Request.Headers.UserAgent.ToString().Contains("Mobile");
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class NotBannedAttribute : Attribute, IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) =>
            context.Result = context.HttpContext.Request.Headers.ContainsKey("X-Banned") ? new StatusCodeResult(403) : null;
    }
}
