using Asp.Versioning;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Tests.Routing;

/// <summary>Whatever another policy does, the best action that it would accept alone runs.</summary>
public sealed class PolicyTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("POST /Orders/Edit | Cancel=", "cancel")]
    [InlineData("POST /Orders/Edit | Delete=", "delete")]
    [InlineData("POST /Orders/Edit | a=1", "save")]
    [InlineData("POST /Orders/Edit | Cancel=&Delete=", "400")]
    [InlineData("GET /Orders/Edit?Cancel", "form")]
    [InlineData("PUT /Orders/Edit | a=%00", "404")]
    [InlineData("GET /an-article", "article")]
    [InlineData("GET /odata/Volumes", "all")]
    [InlineData("GET /odata/Volumes?author=x", "by x")]
    [InlineData("GET /odata/Volumes?year=1999", "from 1999")]
    [InlineData("GET /odata/Volumes?year=1999&author=x", "400")]
    [InlineData("GET /odata/Volumes(7)", "volume 7")]
    [InlineData("GET /odata/Volumes(7)?brief", "brief 7")]
    [InlineData("GET /odata/Volumes/7?brief", "brief 7")]
    public Task A_policy_that_keeps_the_first_does_not_choose(string request, string expected) =>
        apps.ExpectInCrowdAsync(way => new TestApp(way, typeof(OrdersController)), request, expected);

    [Theory]
    [InlineData("GET /mapped?api-version=2.0", "plain")]
    [InlineData("GET /mapped?api-version=2.0&k", "selected")]
    [InlineData("GET /mapped?api-version=1.0&k", "plain")]
    [InlineData("GET /reverse?api-version=2.0&k", "selected")]
    [InlineData("GET /reverse?api-version=2.0", "plain")]
    [InlineData("GET /tied?api-version=2.0&k", "mapped")]
    [InlineData("GET /tied?api-version=1.0&k", "unmapped")]
    [InlineData("GET /mapped?api-version=3.0&k", "400")]
    [InlineData("DELETE /mapped?api-version=1.0&k", "405")]
    [InlineData("POST /upload?api-version=2.0 | a=%00", "unread")]
    [InlineData("POST /upload?api-version=1.0 | a=%00", "400")]
    [InlineData("GET /lone?api-version=2.0", "400")]
    public async Task A_policy_that_prefers_its_own_metadata_only_breaks_a_tie(string request, string expected)
    {
        foreach (var isDynamic in new[] { false, true })
        {
            var app = apps.Get(
                ("versions", isDynamic), () => new TestApp(Way.Registered, typeof(Versioned), typeof(OrdersController))
                {
                    Setup = services => services.AddApiVersioning().AddMvc(),
                    Pipeline = web => _ = isDynamic ? web.MapFallbackToController("{any}", "Other", "Orders") : null,
                });

            // What no endpoint accepts goes to the fallback, as it does without selectors.
            var isUnrouted = isDynamic && (expected == "405" || request.Contains("3.0"));
            Assert.Equal((isDynamic, isUnrouted ? "other" : expected), (isDynamic, (await app.SendAsync(request)).Outcome));
        }
    }

    [Theory]
    [InlineData(int.MinValue + 101)]
    [InlineData(-5000)]
    [InlineData(500)]
    [InlineData(int.MaxValue)]
    public async Task A_policy_that_keeps_the_first_leaves_the_choice_to_selectors_at_any_order(int order)
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController))
        {
            Setup = services => services.AddSingleton<MatcherPolicy>(new KeepsFirst(order)),
        };

        Assert.Equal("cancel", (await app.PostAsync("/Orders/Edit", "Cancel=")).Outcome);
        Assert.Equal("400", (await app.PostAsync("/Orders/Edit", "Cancel=&Delete=")).Outcome);

        // The policy answers for Delete itself, and no other action runs in its place.
        Assert.Equal("451", (await app.PostAsync("/Orders/Edit", "Delete=", "X-Refuse: Delete")).Outcome);
        Assert.Equal("451", (await app.PostAsync("/Orders/Edit", "Cancel=&Delete=", "X-Refuse: Cancel Delete")).Outcome);
        Assert.Equal("451", (await app.PostAsync("/Orders/Edit", "Delete=", "X-Refuse: Save Cancel Delete")).Outcome);
    }

    [Fact]
    public async Task A_node_builder_that_comes_last_may_add_metadata()
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController))
        {
            Setup = services => services.AddSingleton<MatcherPolicy, AddsMetadata>(),
        };

        Assert.Equal("cancel", (await app.PostAsync("/Orders/Edit", "Cancel=")).Outcome);
        Assert.Equal("save", (await app.PostAsync("/Orders/Edit", "a=1")).Outcome);
    }

    [Fact]
    public async Task A_wrong_method_stays_405_beside_a_dynamic_route()
    {
        await using var gets = new TestApp(Way.Registered, typeof(GetsController))
        {
            Pipeline = web => web.MapFallbackToController("Home", "Gets"),
        };

        var reply = await gets.SendAsync("PUT /gets | a=%00");
        Assert.Equal((405, "GET, POST"), (reply.Status, reply["Allow"]));
    }

    [Fact]
    public async Task Each_handler_is_tested_against_its_own_defaults()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                web.Map(RoutePatternFactory.Parse("/a", new { kind = "" }, null), () => "plain");
                web.Map(RoutePatternFactory.Parse("/a", new { kind = "x" }, null), [RequireRouteValues("kind")] () => "kind");
                web.Map(RoutePatternFactory.Parse("/b", new { kind = "x" }, null), () => "plain");
                web.Map(RoutePatternFactory.Parse("/b", new { kind = "" }, null), [RequireRouteValues("kind")] () => "kind");
            },
        };

        Assert.Equal(("kind", "plain"), ((await app.GetAsync("/a")).Outcome, (await app.GetAsync("/b")).Outcome));
    }

    [Fact]
    public async Task Two_plain_routes_stay_ambiguous_beside_a_selector()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                Array.ForEach(["/a/{x}", "/a/{y}"], pattern => web.MapGet(pattern, () => "plain"));
                web.MapGet("/a/{x}", () => "selected").RequireQueryValue("q");
            },
        };

        Assert.Equal("selected", (await app.GetAsync("/a/1?q")).Outcome);
        Assert.Contains(
            "matched multiple endpoints", (await Assert.ThrowsAnyAsync<Exception>(() => app.GetAsync("/a/1"))).Message);
    }

    [Fact]
    public async Task Without_registration_a_discarded_action_is_an_error_and_never_another_action()
    {
        await using var app = new TestApp(Way.Unregistered, typeof(OrdersController))
        {
            Pipeline = web => web.MapFallbackToController("Other", "Orders"),
        };

        Assert.Equal("cancel", (await app.PostAsync("/Orders/Edit", "Cancel=")).Outcome);
        Assert.Equal("save", (await app.PostAsync("/Orders/Edit", "a=1", "Accept-Encoding: identity")).Outcome);
        var error = await Assert.ThrowsAsync<InvalidOperationException>(
            () => app.PostAsync("/Orders/Edit", "Cancel=", "Accept-Encoding: identity"));
        Assert.EndsWith("Call builder.Services.AddActionSelectors() at startup.", error.Message);
    }

    public class OrdersController
    {
        [HttpPost, ActionName("Edit")]
        public string Save() => "save";

        [HttpPost, ActionName("Edit"), Button]
        public string Cancel() => "cancel";

        [HttpPost, ActionName("Edit"), Button]
        public string Delete() => "delete";

        [HttpGet]
        public string Edit() => "form";

        public string Other() => "other";
    }

    public class GetsController
    {
        [HttpGet]
        public string Home() => "home";

        [HttpPost("gets"), Button]
        public string Save() => "save";
    }

    [ApiController, ApiVersion(1.0), ApiVersion(2.0), ParametersMatch]
    public class Versioned
    {
        [HttpGet("mapped"), QueryValue("k"), MapToApiVersion(2.0)]
        public string Selected() => "selected";

        [HttpGet("mapped")]
        public string Plain() => "plain";

        [HttpGet("reverse"), QueryValue("k")]
        public string Unmapped() => "selected";

        [HttpGet("reverse"), MapToApiVersion(2.0)]
        public string MappedPlain() => "plain";

        [HttpGet("tied"), QueryValue("k")]
        public string TiedAny() => "unmapped";

        [HttpGet("tied"), QueryValue("k"), MapToApiVersion(2.0)]
        public string TiedMapped() => "mapped";

        [HttpPost("upload"), Button, MapToApiVersion(1.0)]
        public string Save() => "save";

        [HttpPost("upload"), MapToApiVersion(2.0)]
        public string Stream() => "unread";

        [HttpGet("lone"), MapToApiVersion(1.0)]
        public string Old(string name) => name;

        [HttpGet("lone"), MapToApiVersion(2.0)]
        public string Current(string title) => title;
    }

    private sealed class AddsMetadata : MatcherPolicy, INodeBuilderPolicy
    {
        public override int Order => int.MaxValue;

        public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.All(each => each is RouteEndpoint);

        public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) =>
            [new("all", [.. endpoints.Cast<RouteEndpoint>().Select(Tag)])];

        public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
            new OneWay(edges[0].Destination);

        private static RouteEndpoint Tag(RouteEndpoint route) =>
            new(route.RequestDelegate!, route.RoutePattern, route.Order, new([.. route.Metadata, "tag"]), route.DisplayName);

        private sealed class OneWay(int destination) : PolicyJumpTable
        {
            public override int GetDestination(HttpContext httpContext) => destination;
        }
    }

    private sealed class KeepsFirst(int order) : MatcherPolicy, IEndpointSelectorPolicy
    {
        public override int Order => order;

        public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => true;

        public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
        {
            var valid = Enumerable.Range(0, candidates.Count).Where(candidates.IsValidCandidate).ToList();
            valid.Skip(1).ToList().ForEach(i => candidates.SetValidity(i, false));
            var name = valid.Count == 0 ? null : candidates[valid[0]].Endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
            if (httpContext.Request.Headers["X-Refuse"].ToString().Split(' ').Contains(name?.MethodInfo.Name))
            {
                httpContext.SetEndpoint(new Endpoint(context => Results.StatusCode(451).ExecuteAsync(context), null, "Refused"));
            }

            return Task.CompletedTask;
        }
    }
}
