using Asp.Versioning;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.OData.Routing.Controllers;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Tests.Routing;

/// <summary>Other policies may choose from the whole set, change values, swap endpoints and answer for themselves.</summary>
public sealed class PolicyPromiseTests
{
    private const string Preflight = "| - | Origin: https://a.test | Access-Control-Request-Method: ";
    private const string AllowOrigin = "Access-Control-Allow-Origin";

    [Theory, InlineData(false, false), InlineData(false, true), InlineData(true, false), InlineData(true, true)]
    public async Task The_default_version_is_chosen_from_all_candidates(bool matchParameters, bool isDynamic)
    {
        await using var app = new TestApp(Way.Registered, typeof(Old), typeof(Current), typeof(Crowd.CrowdController))
        {
            Options = options => options.MatchParameters = matchParameters,
            Setup = services => services.AddApiVersioning(options =>
            {
                options.AssumeDefaultVersionWhenUnspecified = true;
                options.ApiVersionSelector = new CurrentImplementationApiVersionSelector(options);
            }).AddMvc(),
            Pipeline = web => _ = isDynamic ? web.MapFallbackToController("Missing", "Crowd") : null,
        };

        foreach (var url in new[] { "/items", "/items?q", "/plain", "/plain?q" })
        {
            Assert.Equal((url, "v2"), (url, (await app.GetAsync(url)).Outcome));
        }

        Assert.Equal("v1 search", (await app.GetAsync("/items?q&api-version=1.0")).Outcome);
        Assert.Equal("400", (await app.GetAsync("/needs")).Outcome);
    }

    [Fact]
    public async Task OData_translates_each_candidates_own_values()
    {
        await using var app = new TestApp(Way.Registered, typeof(Books.VolumesController))
        {
            Setup = services => Crowd.AddTo(services.AddCors(cors => cors.AddDefaultPolicy(policy => policy.AllowAnyOrigin()))),
            Pipeline = web => web.UseCors(),
        };

        var preflight = await app.SendAsync($"OPTIONS /odata/Volumes(7)?brief {Preflight}GET");

        Assert.Equal((204, "*"), (preflight.Status, preflight[AllowOrigin]));
        Assert.Equal("404", (await app.GetAsync("/odata/Volumes(7)")).Outcome);
        Assert.Equal("400", (await app.GetAsync("/odata/Volumes(7)?brief&full")).Outcome);
        Assert.Equal("full 7", (await app.GetAsync("/odata/Volumes(7)?full")).Outcome);
    }

    [Theory, InlineData("Save=", "save 12"), InlineData("Broken=&a=", "edit 12"), InlineData("Save=&Delete=", "400")]
    public async Task A_value_is_changed_once(string form, string expected)
    {
        await using var app = With(new(0, (_, set) =>
            TestPolicy.Valid(set).ForEach(i => set[i].Values!["id"] = ((string)set[i].Values!["id"]!)[1..])));

        Assert.Equal(expected, (await app.PostAsync("/orders/x12", form)).Outcome);
    }

    [Theory, InlineData("Export=", "402"), InlineData("Save=", "save 1"), InlineData("a=", "edit 1")]
    public async Task A_policys_own_answer_stands(string form, string expected)
    {
        await using var app = With(new(0, (context, set) =>
        {
            if (TestPolicy.Valid(set).Exists(i => set[i].Endpoint.Metadata.GetMetadata<PaidAttribute>() is not null))
            {
                context.SetEndpoint(TestPolicy.Answer(402));
            }
        }));

        Assert.Equal(expected, (await app.PostAsync("/orders/1", form)).Outcome);
        Assert.Equal("404", (await app.PostAsync("/exports", "a=")).Outcome);
    }

    [Theory, InlineData("Delete=", "delete"), InlineData("a=", "edit 1"), InlineData("Save=&Delete=", "400")]
    [InlineData("Save=%00", "400")]
    public async Task A_policy_that_sets_the_first_as_the_endpoint_gets_the_best(string form, string expected)
    {
        await using var app = With(new(0, (context, set) =>
        {
            if (TestPolicy.Valid(set) is [var first, ..])
            {
                context.SetEndpoint(set[first].Endpoint);
                context.Request.RouteValues = set[first].Values!;
            }
        }));

        Assert.Equal(expected, (await app.PostAsync("/orders/1", form)).Outcome);
    }

    [Theory, InlineData(int.MinValue + 10, false), InlineData(-10_000, false), InlineData(500, false)]
    [InlineData(-10_000, true), InlineData(500, true)]
    public async Task What_a_policy_swaps_in_has_its_selectors_tested(int order, bool isBesideSelector)
    {
        Endpoint[] expansion =
        [
            new(context => context.Response.WriteAsync("delete"),
                new(new HttpMethodMetadata(["POST"]), new ButtonAttribute("Delete")), "D"),
            new(context => context.Response.WriteAsync("show"), null, "S"),
        ];
        var policy = new TestPolicy(order, (context, set) =>
        {
            if (TestPolicy.Valid(set).Find(i => set[i].Endpoint.DisplayName == "page") is var i
                && set[i].Endpoint.DisplayName == "page")
            {
                set.ExpandEndpoint(i, expansion, context.RequestServices.GetRequiredService<EndpointMetadataComparer>());
            }
        });
        await using var app = new TestApp(Way.Registered)
        {
            Setup = services => services.AddSingleton<MatcherPolicy>(policy),
            Pipeline = web =>
            {
                web.MapPost("/page", () => "").WithDisplayName("page");
                _ = isBesideSelector ? web.MapPost("/{slug}", () => "slug").RequireButton("Other") : null;
            },
        };

        Assert.Equal("show", (await app.PostAsync("/page", "Cancel=")).Outcome);
        Assert.Equal("delete", (await app.PostAsync("/page", "Delete=")).Outcome);
    }

    [Theory, InlineData("/ab"), InlineData("/selected?q"), InlineData("/same?q")]
    public async Task A_constraint_that_accepts_every_other_call_gets_half(string url)
    {
        await using var app = new TestApp(Way.Registered, typeof(Experiment));
        var outcomes = new List<string>();

        for (var i = 0; i < 8; i++)
        {
            outcomes.Add((await app.GetAsync(url)).Outcome);
        }

        Assert.Equal(new Dictionary<string, int> { ["new"] = 4, ["old"] = 4 }, outcomes.CountBy(each => each).ToDictionary());
    }

    [Theory, InlineData("gzip;q=0.1, identity"), InlineData("gzip")]
    public async Task Static_assets_negotiate_as_without_the_package(string accepted)
    {
        await using var without = new TestApp(Way.Unregistered) { Pipeline = StaticAssets.Map }.Crowded();
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                StaticAssets.Map(web);
                web.MapGet("/{*rest}", () => "selected").RequireQueryValue("q");
            },
        }.Crowded();

        var expected = await without.GetAsync("/a.txt", $"Accept-Encoding: {accepted}");

        Assert.Equal(
            (200, expected.Outcome), (expected.Status, (await app.GetAsync("/a.txt", $"Accept-Encoding: {accepted}")).Outcome));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task An_action_that_the_request_cannot_reach_is_no_sibling(bool isDynamic)
    {
        await using var app = new TestApp(Way.Registered, typeof(Old), typeof(Current), typeof(Crowd.CrowdController))
        {
            Setup = services =>
                services.AddCors(cors => cors.AddPolicy("p", p => p.AllowAnyOrigin())).AddApiVersioning().AddMvc(),
            Pipeline = web =>
            {
                web.Map("/branch", branch => branch.UseRouting().UseEndpoints(routes =>
                    routes.MapPost("/branched", () => "").RequireButton("Save")));
                web.UseCors();
                web.MapPost("/branched", () => "").RequireCors("p");
                web.MapPost("/hosted", () => "").RequireCors("p");
                web.MapPost("/hosted", () => "").RequireButton("Save").RequireHost("admin.test");
                _ = isDynamic ? web.MapFallbackToController("Missing", "Crowd") : null;
            },
        };

        foreach (var url in new[] { "/v2/c", "/branched", "/hosted" })
        {
            Assert.Equal((url, "*"), (url, (await app.SendAsync($"OPTIONS {url} {Preflight}POST"))[AllowOrigin]));
        }

        Assert.Null((await app.SendAsync($"OPTIONS /hosted {Preflight}POST | Host: admin.test"))[AllowOrigin]);
    }

    [Theory, InlineData("/open", 204), InlineData("/closed", 401)]
    public async Task A_preflight_is_as_anonymous_as_its_actions(string url, int status)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services.AddCors(cors => cors.AddPolicy("p", policy => policy.AllowAnyOrigin())));
                services.AddAuthorization(options => options.FallbackPolicy = options.DefaultPolicy);
            },
            Pipeline = web =>
            {
                web.UseCors();
                web.MapPost("/open", () => "").AllowAnonymous().RequireCors("p").RequireJsonValue("type");
                web.MapPost("/closed", () => "").RequireCors("p").RequireJsonValue("type");
            },
        };

        Assert.Equal(status, (await app.SendAsync($"OPTIONS {url} {Preflight}POST")).Status);
    }

    [Fact]
    public async Task An_early_policy_does_not_make_a_route_dynamic()
    {
        await using var app = With(new(int.MinValue + 10, (_, _) => { }));

        Assert.Equal("json", (await app.SendAsync("POST /json?a")).Outcome);
    }

    [Fact]
    public async Task A_candidate_that_is_ruled_out_keeps_its_values()
    {
        var seen = new List<object?>();
        await using var app =
            With(new(0, (_, set) => seen.AddRange(Enumerable.Range(0, set.Count).Select(i => set[i].Values!["controller"]))));

        Assert.Equal("404", (await app.PostAsync("/exports", "a=")).Outcome);
        Assert.Equal([nameof(Orders)], seen.Distinct());
    }

    private static TestApp With(TestPolicy policy) =>
        new(Way.Registered, typeof(Orders)) { Routes = [], Setup = services => services.AddSingleton<MatcherPolicy>(policy) };

    public class Orders
    {
        [HttpPost("orders/{id}")]
        public string Edit(string id) => $"edit {id}";

        [HttpPost("orders/{id}"), Button]
        public string Save(string id) => $"save {id}";

        [HttpPost("orders/{id}"), Button]
        public string Delete() => "delete";

        [HttpPost("orders/{id}"), Button, ActionConstraints.OtherConstraintTests.HasHeader("X-Never")]
        public string Broken() => "broken";

        [HttpPost("orders/{id}"), HttpPost("exports"), Button, Paid]
        public string Export() => "export";

        [HttpPost("json"), Consumes("application/json"), QueryValue("a")]
        public string Json() => "json";
    }

    [ApiController, ApiVersion(1.0)]
    public class Old
    {
        [HttpGet("items"), HttpGet("plain"), HttpGet("needs")]
        public string All() => "v1";

        [HttpGet("items"), HttpGet("{slug}"), QueryValue("q")]
        public string Search() => "v1 search";

        [HttpPost("v{version:apiVersion}/c"), JsonValue("type")]
        public string Post() => "v1";
    }

    [ApiController, ApiVersion(2.0)]
    public class Current
    {
        [HttpGet("items"), HttpGet("plain")]
        public string All() => "v2";

        [HttpGet("needs")]
        public string Named(string name) => name;

        [HttpPost("v{version:apiVersion}/c"), EnableCors("p")]
        public string Post() => "v2";
    }

    public class Experiment
    {
        [HttpGet("ab"), EveryOther]
        public string New() => "new";

        [HttpGet("selected"), HttpGet("same"), QueryValue("q"), EveryOther]
        public string SelectedNew() => "new";

        [HttpGet("ab"), HttpGet("selected")]
        public string Old() => "old";

        [HttpGet("same"), HttpGet("{slug}"), QueryValue("q")]
        public string SelectedOld() => "old";
    }

    public static class Books
    {
        [EnableCors]
        public class VolumesController : ODataController
        {
            [QueryValue("brief")]
            public ContentResult Get(int key) => Content($"brief {key}");

            [QueryValue("full")]
            public ContentResult GetVolume(int key) => Content($"full {key}");
        }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class PaidAttribute : Attribute;

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class EveryOtherAttribute : Attribute, IActionConstraint
    {
        private int _calls;

        public int Order => 0;

        public bool Accept(ActionConstraintContext context) => ++_calls % 2 == 0;
    }
}
