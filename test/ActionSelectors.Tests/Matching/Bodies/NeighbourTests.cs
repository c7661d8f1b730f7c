using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>Selectors beside the framework's other features.</summary>
public sealed class NeighbourTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("Open", "POST", null, "Open")]
    [InlineData("Private", "POST", null, "401")]
    [InlineData("Private", "POST", "User: bob", "403")]
    [InlineData("Private", "POST", "User: ann/Admin", "Private")]
    [InlineData("Secure", "POST", null, "403")]
    [InlineData("Verbs", "PUT", null, "Verbs")]
    [InlineData("Verbs", "PATCH", null, "Verbs")]
    [InlineData("Verbs", "DELETE", null, "405")]
    [InlineData("Filter", "POST", null, "400")]
    [InlineData("Middleware", "POST", null, "400")]
    public async Task The_winners_own_attributes_apply(string action, string method, string? header, string expected)
    {
        foreach (var app in new[] { App(Way.Registered), App(Way.Unregistered) })
        {
            var tail = $"| {action}=&__RequestVerificationToken=bad" + (header is null ? "" : $" | {header}");

            Assert.Equal(expected, (await app.SendAsync($"{method} /AloneGuarded/{action} {tail}")).Outcome);
            Assert.Equal(expected, (await app.SendAsync($"{method} /Guarded/Post {tail}")).Outcome);
        }
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task A_good_antiforgery_token_is_accepted(Way way)
    {
        var app = App(way);
        var token = await app.GetAsync("/Guarded/Token");
        var cookie = $"Cookie: {token["Set-Cookie"]!.Split(';')[0]}";

        foreach (var action in new[] { "Filter", "Middleware" })
        {
            Assert.Equal(action,
                (await app.PostAsync("/Guarded/Post", $"{action}=&__RequestVerificationToken={token.Body}", cookie)).Outcome);
        }
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Head_consumes_pages_and_links_work(Way way)
    {
        var app = App(way);

        Assert.Equal("head", (await app.SendAsync("HEAD /misc?a"))["X-Action"]);
        Assert.Equal(404, (await app.SendAsync("HEAD /misc")).Status);
        Assert.Equal("multipart", (await app.PostAsync("/typed", RequestBody.Multipart(RequestBody.Field("Save")))).Outcome);
        Assert.Equal("urlencoded", (await app.PostAsync("/typed", "Save=")).Outcome);
        Assert.Equal(415, (await app.PostAsync("/typed", RequestBody.Raw([1], "text/plain"))).Status);
        Assert.Equal("page 42", (await app.PostAsync("/Survey", "answer=42")).Outcome);
        Assert.Equal("/Misc/Find/7 /Misc/Find?name=saw /typed", (await app.GetAsync("/Misc/Links")).Outcome);
        Assert.Equal(
            ["id", "name"], [(await app.GetAsync("/Misc/Find/7")).Outcome, (await app.GetAsync("/Misc/Find?name=saw")).Outcome]);
    }

    [Theory]
    [InlineData(Way.Registered, "POST /slug/Two | Save=", "save")]
    [InlineData(Way.Registered, "POST /slug/Two | Delete=", "delete")]
    [InlineData(Way.Registered, "POST /slug/Two | Save=&Delete=", "400")]
    [InlineData(Way.Registered, "POST /slug/Two | x=", "404")]
    [InlineData(Way.Registered, "PUT /slug/Two | Save=", "405")]
    [InlineData(Way.Registered, "POST /slug/One | x=", "show")]
    [InlineData(Way.Registered, "POST /slug/One | Remove=", "remove")]
    [InlineData(Way.Unregistered, "POST /slug/One | Remove=", "remove")]
    [InlineData(Way.Unregistered, "POST /slug/One | x=", "404")]
    [InlineData(Way.Unregistered, "POST /slug/One | x=%00", "400")]
    public async Task A_dynamic_route_never_runs_the_wrong_action(Way way, string request, string expected) =>
        Assert.Equal(expected, (await App(way).SendAsync(request)).Outcome);

    [Theory]
    [InlineData("Throw=&Details=", "500 details")]
    [InlineData("Throw=", "500 summary")]
    [InlineData("Missing=&Details=", "404 details")]
    [InlineData("Missing=", "404 summary")]
    [InlineData("Details=", "404 details")]
    [InlineData("Throw=&a&b&c&d&e&Details=", "500 details")]
    public async Task A_second_routing_pass_decides_afresh(string form, string expected)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            var reply = await ReExecuting(way).PostAsync("/fail", form);
            Assert.Equal(expected, $"{reply.Status} {reply.Body}");
        }
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task A_second_routing_pass_does_not_fail_again_on_the_form(Way way)
    {
        var app = ReExecuting(way);

        var unreadable = await app.PostAsync("/reads", "Details=&a=%00");
        Assert.Equal((500, "summary"), (unreadable.Status, unreadable.Body));
        var forged = await app.PostAsync("/forged", "Details=&Forged=");
        Assert.Equal((400, "details"), (forged.Status, forged.Body));
        var unselected = await app.PostAsync("/forged/plain", "Details=");
        Assert.Equal((400, "summary"), (unselected.Status, unselected.Body));
        Assert.Equal("The form is malformed or incomplete.", (await app.PostAsync("/fail", "a=%00")).Detail);
    }

    private TestApp ReExecuting(Way way) => apps.Get((way, "errors"), () => new TestApp(way, typeof(Failing))
    {
        Kestrel = HttpProtocols.Http1,
        Pipeline = web => web.UseExceptionHandler("/error").UseStatusCodePagesWithReExecute("/error").UseAntiforgery(),
    });

    private TestApp App(Way way) => apps.Get(way, () => new TestApp(way, SharedApps.ControllersIn<NeighbourTests>())
    {
        Kestrel = HttpProtocols.Http1,
        Setup = services =>
        {
            services.AddSingleton<ToDynamicController>().AddRazorPages();
            HeaderAuthentication.AddTo(services);
            Twins.AddTo(services);
        },
        Pipeline = web =>
        {
            web.UseAntiforgery();
            web.MapRazorPages();
            web.MapDynamicControllerRoute<ToDynamicController>("slug/{name}");
        },
    });

    public class GuardedController : ControllerBase
    {
        public string Token([FromServices] IAntiforgery antiforgery) => antiforgery.GetAndStoreTokens(HttpContext).RequestToken!;

        [HttpPost, ActionName("Post"), Button]
        public string Open() => "Open";

        [HttpPost, ActionName("Post"), Button, Authorize(Roles = "Admin")]
        public string Private() => "Private";

        [HttpPost, ActionName("Post"), Button, RequireHttps]
        public string Secure() => "Secure";

        [AcceptVerbs("PUT", "PATCH"), ActionName("Post"), Button]
        public string Verbs() => "Verbs";

        [HttpPost, ActionName("Post"), Button, ValidateAntiForgeryToken]
        public string Filter() => "Filter";

        [HttpPost, ActionName("Post"), Button, RequireAntiforgeryToken]
        public string Middleware(string? bound) => "Middleware";
    }

    public class MiscController : ControllerBase
    {
        [HttpHead("misc"), QueryValue("a")]
        public void Head() => Response.Headers["X-Action"] = "head";

        [HttpPost("typed"), Button("Save"), Consumes("multipart/form-data")]
        public string Multipart() => "multipart";

        [HttpPost("typed"), Button("Save"), Consumes(RequestBody.UrlEncoded)]
        public string UrlEncoded() => "urlencoded";

        [ActionName("Find"), ParametersMatch]
        public string ById(int id) => "id";

        [ActionName("Find"), ParametersMatch]
        public string ByName(string name) => "name";

        public string Links() =>
            $"{Url.Action("Find", new { id = 7 })} {Url.Action("Find", new { name = "saw" })} {Url.Action("Multipart")}";
    }

    public class DynamicController
    {
        [HttpPost, ActionName("Two"), Button]
        public string Save() => "save";

        [HttpPost, ActionName("Two"), Button]
        public string Delete() => "delete";

        [HttpPost, ActionName("One"), Button]
        public string Remove() => "remove";

        [ActionName("One")]
        public string Show() => "show";
    }

    public class Failing : ControllerBase
    {
        [HttpPost("fail"), Button]
        public string Throw() => throw new InvalidOperationException();

        [HttpPost("fail"), Button]
        public NotFoundResult Missing() => NotFound();

        [HttpPost("reads")]
        public Task Reads() => Request.ReadFormAsync();

        [HttpPost("forged"), Button, RequireAntiforgeryToken]
        public string Forged() => "forged";

        [HttpPost("forged/plain"), RequireAntiforgeryToken]
        public string PlainForged() => "forged";

        [Route("error"), Button, RequestSizeLimit(25), IgnoreAntiforgeryToken]
        public string Details() => "details";

        [Route("error"), IgnoreAntiforgeryToken]
        public string Summary() => "summary";
    }

    private sealed class ToDynamicController : DynamicRouteValueTransformer
    {
        public override ValueTask<RouteValueDictionary> TransformAsync(HttpContext httpContext, RouteValueDictionary values) =>
            new(new RouteValueDictionary { ["controller"] = "Dynamic", ["action"] = values["name"] });
    }
}
