namespace ActionSelectors.Tests.Diagnostics;

public sealed class DevelopmentPageTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const string Browser = "Accept: text/html,*/*;q=0.8";

    [Theory]
    [InlineData("POST /Shop/Edit | Svae=&title=a", 404, "The request has 'Svae', where an action expects 'Save'.")]
    [InlineData("POST /Shop/Edit | title=a", 404, "No button of these actions was sent.")]
    [InlineData("POST /Shop/Edit | Archive=", 404, "Archive(), which has another URL. Change its [ActionName] to \"Edit\"")]
    [InlineData("POST /Shop/Edit | Next=", 404, "ShopController.Next(), which also expects the field 'Step'")]
    [InlineData("POST /Shop/Edit | line-7=", 404, "Set IsPrefix = true.")]
    [InlineData("POST /Shop/Edit | action=Delete", 404, "but [Button] looks at names.")]
    [InlineData("POST /Shop/Edit | %7B%22a%22:%22123456789012345678901234567890123456789%22%7D", 404, "1234…</code>")]
    [InlineData("POST /Shop/Edit?Save= | title=a", 404, "'Save' is in the query string")]
    [InlineData("POST /Shop/Hook | type=paid", 404, "The body is not JSON.")]
    [InlineData("""POST /Shop/Hook | {"data":[{"type":"paid"}]}""", 404, "Put an index such as [0] before 'type'.")]
    [InlineData("""POST /Shop/Hook | {"data":{"type":"late"}}""", 404, "<td>'late'")]
    [InlineData("POST /Shop/Hook | {", 400, "The JSON body could not be read.")]
    [InlineData("POST /Shop/Edit | Save=&Delete=", 400, "Send the values of only one.")]
    public async Task A_browser_gets_the_cure_and_the_same_status(string request, int status, string cure)
    {
        foreach (var way in new[] { Way.Registered, Way.RegisteredUseMvc })
        {
            var reply = await apps.Get(way, () => Create("Development", way)).SendAsync($"{request} | {Browser}");

            Assert.Equal((status, "text/html; charset=utf-8"), (reply.Status, reply["Content-Type"]));
            Assert.Contains(cure, WebUtility.HtmlDecode(reply.Body));
            Assert.DoesNotContain("without [Button]", reply.Body);
        }
    }

    [Fact]
    public async Task It_shows_only_the_values_that_selectors_compare_and_no_secret()
    {
        await using var app = Create("Development");

        var reply = await app.PostAsync(
            "/Shop/Guarded?mode=%3Cb%3E&note=hidden1",
            "password=hidden2&__RequestVerificationToken=hidden3&%3Cscript%3E=hidden4",
            Browser, "Authorization: hidden5", "Cookie: session=hidden6");

        Assert.Contains("&#x27;&lt;b&gt;&#x27;", reply.Body);
        Assert.Contains("<code>&lt;script&gt;</code>", reply.Body);
        Assert.Contains("<code>note</code>", reply.Body);
        Assert.DoesNotContain("hidden", reply.Body);
        Assert.DoesNotContain("<script", reply.Body);
    }

    [Theory]
    [InlineData("Production", "", "/Shop/Edit", Browser), InlineData("Staging", "", "/Shop/Edit", Browser)]
    [InlineData("Development", "", "/Shop/Edit", "Accept: */*"), InlineData("Development", "", "/nowhere", Browser)]
    [InlineData("Development", "", "/Shop/Gone", Browser), InlineData("Development", "status page", "/Shop/Edit", Browser)]
    [InlineData("Development", "fallback", "/Shop/Edit", Browser), InlineData("Development", "challenge", "/Shop/Edit", Browser)]
    public async Task Every_other_answer_is_that_of_an_app_without_the_page(
        string environment, string extra, string url, string accept)
    {
        await using var app = Create(environment, Way.Registered, extra);
        await using var without = Create(environment, Way.Unregistered, extra);

        var reply = await app.PostAsync(url, "Svae=", accept);

        var expected = await without.PostAsync(url, "Svae=", accept);
        Assert.Equal((expected.Status, expected.Body), (reply.Status, reply.Body));
        Assert.Equal(expected.Headers, reply.Headers);
    }

    [Fact]
    public async Task In_Production_a_tie_is_problem_details_and_no_middleware_is_added()
    {
        var features = new List<string>();
        await using var app = new TestApp(Way.Registered, typeof(ShopController))
        {
            BeforeRouting = web => web.Use((context, next) =>
            {
                features.AddRange(context.Features.Select(feature => feature.Key.Namespace ?? ""));
                return next(context);
            }),
        };

        var reply = await app.PostAsync("/Shop/Edit", "Save=&Delete=", Browser);

        Assert.EndsWith("Send the values of only one.", reply.Detail);
        Assert.DoesNotContain(features, space => space.StartsWith("ActionSelectors", StringComparison.Ordinal));
    }

    private static TestApp Create(string environment, Way way = Way.Registered, string extra = "") =>
        new(way, typeof(ShopController))
        {
            Environment = environment,
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services);
                services.AddAuthorization(
                    options => options.FallbackPolicy = extra == "challenge" ? options.DefaultPolicy : null);
            },
            Pipeline = web => _ = extra switch
            {
                "status page" => web.UseStatusCodePages(),
                "fallback" => web.MapFallback(() => "fallback"),
                _ => (object)web,
            },
        };

    public class ShopController : Controller
    {
        [HttpPost, ActionName("Edit"), Button]
        public void Save() { }

        [HttpPost, ActionName("Edit"), Button]
        public void Delete() { }

        [HttpPost, ActionName("Archive"), Button]
        public void Archive() { }

        [HttpPost, ActionName("Edit"), Button("Next", "line-"), FormValue("Step", "1")]
        public void Next() { }

        [JsonValue("data.type", "paid")]
        public void Hook() { }

        [FormValue("Svae")]
        public IActionResult Gone() => NotFound();

        [QueryValue("mode", "a"), FormValue("password"), FormValue("__RequestVerificationToken", "hidden7")]
        [HeaderValue("Authorization", "hidden8"), HeaderValue("Cookie", "session=hidden9")]
        public void Guarded() { }
    }
}
