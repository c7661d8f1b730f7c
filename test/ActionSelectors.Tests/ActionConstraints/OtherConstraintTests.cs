using Asp.Versioning;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing.Matching;
using Moq;

namespace ActionSelectors.Tests.ActionConstraints;

public sealed class OtherConstraintTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("POST /best | Save=&a= | X-On: 1", "best")]
    [InlineData("POST /best | Save=&a=", "next")]
    [InlineData("POST /best | x= | X-On: 1", "lower route")]
    [InlineData("GET /lesser?a&b | - | X-On: 1", "unconstrained")]
    [InlineData("GET /lesser?a | - | X-On: 1", "constrained")]
    [InlineData("GET /pair?a&b | - | X-On: 1 | X-Also: 1", "unconstrained")]
    [InlineData("GET /same?a | - | X-On: 1", "constrained")]
    [InlineData("GET /same?a", "unconstrained")]
    [InlineData("GET /same?a | - | X-On: 1 | X-Early: 1", "early")]
    [InlineData("GET /same?a | - | X-On: 1 | X-Also: 1", "400")]
    [InlineData("GET /plain | - | X-On: 1", "constrained")]
    [InlineData("GET /plain", "unconstrained")]
    [InlineData("GET /plain?a | - | X-On: 1", "selected")]
    [InlineData("GET /factory/on?a", "factory")]
    [InlineData("GET /factory/off?a", "404")]
    [InlineData("GET /stages?a | - | X-On: 1", "two stages")]
    [InlineData("GET /ordered?a", "404")]
    [InlineData("GET /typed/x?a | - | X-On: 1", "404")]
    public Task A_constraint_rejects_and_the_next_best_wins(string request, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, typeof(Constrained)), request, expected);

    // Beside a dynamic route, the framework's own encoding policy keeps the first of the two for some clients.
    [Theory]
    [InlineData("GET /top/plain | - | X-On: 1", "constrained")]
    [InlineData("GET /top/plain", "unconstrained")]
    public async Task A_route_without_selectors_is_left_to_the_framework(string request, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            Assert.Equal((way, expected), (way, (await apps.Get(way, () => Create(way)).SendAsync(request)).Outcome));
        }

        var with = apps.Get(nameof(Crowd), () => Create(Way.Registered).Crowded());
        var without = apps.Get("without", () => Create(Way.Unregistered).Crowded());
        foreach (var sent in Clients.Headers.Keys.Select(client => Clients.As(client, request)))
        {
            Assert.Equal((await without.SendAsync(sent)).Outcome, (await with.SendAsync(sent)).Outcome);
        }

        static TestApp Create(Way way) => new(way, typeof(Constrained));
    }

    [Theory]
    [InlineData(-500)]
    [InlineData(100_500)]
    [InlineData(int.MaxValue - 1)]
    public async Task A_policy_rejects_and_the_next_best_wins(int order)
    {
        await using var app = new TestApp(Way.Registered, typeof(Constrained), typeof(Hosted))
        {
            Setup = services => services.AddSingleton<MatcherPolicy>(new RejectBest(order)),
        };

        Assert.Equal("next", (await app.SendAsync("POST /best | Save=&a= | X-On: 1")).Outcome);
        Assert.Equal("one", (await app.GetAsync("/policy?a&b")).Outcome);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Versions_and_hosts_separate_actions_first(Way way)
    {
        await using var app = new TestApp(way, typeof(V1), typeof(V2), typeof(Hosted))
        {
            Setup = services => services.AddApiVersioning().AddMvc(),
        };

        Assert.Equal("v1 save", (await app.PostAsync("/v?api-version=1.0", "Save=&Delete=")).Outcome);
        Assert.Equal("v2 delete", (await app.PostAsync("/v?api-version=2.0", "Delete=")).Outcome);
        Assert.Equal("v2 save", (await app.PostAsync("/v?api-version=2.0", "Save=")).Outcome);
        Assert.Equal("v1 plain", (await app.PostAsync("/v?api-version=1.0", "Delete=")).Outcome);
        Assert.Equal("shop", (await app.GetAsync("/host?a&b", "Host: shop.test")).Outcome);
        Assert.Equal("any host", (await app.GetAsync("/host?a&b", "Host: other.test")).Outcome);
    }

    [Fact]
    public async Task Registration_takes_selectors_out_of_the_general_constraint_pass()
    {
        var provider = new Mock<IActionConstraintProvider>();
        await using var app =
            new TestApp(Way.Registered, typeof(Hosted)) { Setup = services => services.AddSingleton(provider.Object) };

        Assert.Equal("two", (await app.GetAsync("/policy?a&b")).Outcome);
        provider.Verify(p => p.OnProvidersExecuting(It.IsAny<ActionConstraintProviderContext>()), Times.Never);
        var actions = app.Services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
        Assert.Empty(actions.SelectMany(action => action.ActionConstraints ?? []).OfType<SelectorAttribute>());
    }

    [Fact]
    public async Task Constraint_providers_run_in_order_and_a_constraint_is_asked_once()
    {
        var calls = new List<string>();
        var constraint = new Mock<IActionConstraint>();
        constraint.Setup(c => c.Accept(It.IsAny<ActionConstraintContext>()))
            .Returns((ActionConstraintContext context) => Equals(context.RouteContext.RouteData.DataTokens["on"], true));
        IActionConstraintProvider Provider(int order)
        {
            var provider = new Mock<IActionConstraintProvider>();
            provider.Setup(p => p.Order).Returns(order);
            provider.Setup(p => p.OnProvidersExecuting(It.IsAny<ActionConstraintProviderContext>()))
                .Callback(() => calls.Add($"in {order}"));
            provider.Setup(p => p.OnProvidersExecuted(It.IsAny<ActionConstraintProviderContext>()))
                .Callback((ActionConstraintProviderContext context) =>
                {
                    calls.Add($"out {order}");
                    context.Results[0].Constraint = constraint.Object;
                });
            return provider.Object;
        }

        await using var app = new TestApp(Way.Registered, typeof(TokenController))
        {
            Routes = [],
            Setup = services => services.AddSingleton(Provider(2)).AddSingleton(Provider(1)),
            Pipeline = web => web.MapControllerRoute("tokens", "{controller}/{action}", dataTokens: new { on = true }),
        };

        Assert.Equal("ran", (await app.GetAsync("/Token/Run?a")).Outcome);
        Assert.Equal(["in 1", "in 2", "out 2", "out 1"], calls);
        constraint.Verify(c => c.Accept(It.IsAny<ActionConstraintContext>()), Times.Once);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Two_plain_actions_stay_the_frameworks_ambiguity(Way way)
    {
        await using var app = new TestApp(way, typeof(Ambiguous));

        Assert.Equal("selected", (await app.GetAsync("/two?a")).Outcome);
        var error = await Assert.ThrowsAnyAsync<Exception>(() => app.GetAsync("/two"));
        Assert.Contains("matched multiple endpoints", error.Message);
        Assert.DoesNotContain(nameof(Ambiguous.Selected), error.Message);
        Assert.DoesNotContain(nameof(Ambiguous.Number), error.Message);
        error = await Assert.ThrowsAnyAsync<Exception>(() => app.GetAsync("/lower/new"));
        Assert.Contains(nameof(Ambiguous.Second), error.Message);
    }

    [Theory]
    [InlineData("?kind=a", true)]
    [InlineData("?kind=b", false)]
    public void A_selector_can_be_asked_on_its_own(string query, bool expected)
    {
        var selector = new QueryValueAttribute("kind", "a");
        var http = new DefaultHttpContext { Request = { QueryString = new QueryString(query) } };
        var context = new ActionConstraintContext
        {
            CurrentCandidate = new ActionSelectorCandidate(new ActionDescriptor(), [selector]),
            RouteContext = new RouteContext(http),
        };

        Assert.Equal(expected, selector.Accept(context));
    }

    [Theory]
    [InlineData("Save=", true, false)]
    [InlineData("a=", false, false)]
    [InlineData("%00", false, true)]
    public void A_selector_asked_on_its_own_still_refuses_an_unreadable_form(string form, bool accepted, bool refused)
    {
        var body = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(form));
        var http = new DefaultHttpContext { Request = { Method = "POST", ContentType = RequestBody.UrlEncoded, Body = body } };
        var method = typeof(Matching.Refusals.RefusalTests.OrdersController).GetMethod("Save")!;
        var action = new Microsoft.AspNetCore.Mvc.Controllers.ControllerActionDescriptor
        {
            MethodInfo = method,
            ControllerTypeInfo = System.Reflection.IntrospectionExtensions.GetTypeInfo(method.DeclaringType!),
            Parameters = [],
        };
        var context = new ActionConstraintContext { CurrentCandidate = new(action, []), RouteContext = new RouteContext(http) };

        Assert.Equal((accepted, refused), (new ButtonAttribute().Accept(context), http.GetEndpoint() is not null));
    }

    [Fact]
    public void A_form_that_was_set_without_a_body_is_read()
    {
        var http = new DefaultHttpContext { Request = { Form = new FormCollection(new() { ["Save"] = "" }) } };
        var context = new ActionConstraintContext { RouteContext = new RouteContext(http) };

        Assert.True(new ButtonAttribute("Save").Accept(context));
        Assert.False(new ButtonAttribute("Delete").Accept(context));
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class MustNotBeAskedAttribute : Attribute, IActionConstraint
    {
        public int Order => 9;

        public bool Accept(ActionConstraintContext context) => throw new InvalidOperationException("An earlier one said no.");
    }

    [AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
    public sealed class HasHeaderAttribute(string name) : Attribute, IActionConstraint
    {
        public int Order { get; set; }

        public bool Accept(ActionConstraintContext context) => context.RouteContext.HttpContext.Request.Headers.ContainsKey(name);
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class SwitchedOnAttribute : Attribute, IActionConstraintFactory
    {
        public bool IsReusable => false;

        public IActionConstraint CreateInstance(IServiceProvider services) => new SwitchedOn();

        private sealed class SwitchedOn : IActionConstraint
        {
            public int Order => 0;

            public bool Accept(ActionConstraintContext context) => Equals(context.RouteContext.RouteData.Values["state"], "on");
        }
    }

    public class Constrained
    {
        [HttpPost("best"), Button("Save"), FormValue("a"), HasHeader("X-On")]
        public string Best() => "best";

        [HttpPost("best"), Button("Save")]
        public string Next() => "next";

        [HttpPost("{anything}")]
        public string Lower() => "lower route";

        [HttpGet("lesser"), RequireParameter("a", "b")]
        [HttpGet("pair")]
        public string Greater() => "unconstrained";

        [HttpGet("lesser"), HttpGet("same"), HttpGet("pair"), RequireParameter("a"), HasHeader("X-On")]
        public string Lesser() => "constrained";

        [HttpGet("same"), RequireParameter("a")]
        public string Same() => "unconstrained";

        [HttpGet("same"), RequireParameter("a"), HasHeader("X-Early", Order = -1)]
        public string Early() => "early";

        [HttpGet("same"), HttpGet("pair"), RequireParameter("a"), HasHeader("X-Also")]
        public string Also() => "also";

        [HttpGet("plain"), HttpGet("top/{any}"), RequireParameter("a")]
        public string Selected() => "selected";

        [HttpGet("plain"), HttpGet("top/plain"), HasHeader("X-On")]
        public string PlainConstrained() => "constrained";

        [HttpGet("plain"), HttpGet("top/plain")]
        public string Plain() => "unconstrained";

        [HttpGet("stages"), HttpGet("typed/{id:int}"), RequireParameter("a"), HasHeader("X-On", Order = 1)]
        public string OneStage() => "one stage";

        [HttpGet("stages"), RequireParameter("a"), HasHeader("X-On", Order = 1), HasHeader("X-On", Order = 5)]
        public string TwoStages() => "two stages";

        [HttpGet("stages"), RequireParameter("a"), HasHeader("X-On", Order = 2), HasHeader("X-On", Order = 3)]
        public string LaterStages() => "later stages";

        [HttpGet("ordered"), RequireParameter("a"), MustNotBeAsked, HasHeader("X-On")]
        public string Ordered() => "ordered";

        [HttpGet("typed/{name:alpha}"), RequireParameter("b")]
        public string ByName() => "by name";

        [HttpGet("factory/{state}"), RequireParameter("a"), SwitchedOn]
        public string Factory() => "factory";
    }

    public class TokenController
    {
        [QueryValue("a"), SwitchedOn]
        public string Run() => "ran";
    }

    public class Hosted
    {
        [HttpGet("host"), Host("shop.test"), QueryValue("a")]
        public string Shop() => "shop";

        [HttpGet("host"), RequireParameter("a", "b")]
        public string AnyHost() => "any host";

        [HttpGet("policy"), RequireParameter("a", "b")]
        public string Best() => "two";

        [HttpGet("policy"), RequireParameter("a")]
        public string One() => "one";
    }

    public class Ambiguous
    {
        [HttpGet("{id:int}")]
        public string Number() => "number";

        [HttpGet("lower/new"), QueryValue("b")]
        public string Other() => "other";

        [HttpGet("two"), HttpGet("lower/new"), QueryValue("a")]
        public string Selected() => "selected";

#pragma warning disable ASP0023 // The conflict is what is tested.
        [HttpGet("two"), HttpGet("lower/{any}")]
        public string First() => "first";

        [HttpGet("two"), HttpGet("lower/{any}")]
        public string Second() => "second";
#pragma warning restore ASP0023
    }

    [ApiController, ApiVersion(1.0), Route("v")]
    public class V1
    {
        [HttpPost, Button]
        public string Save() => "v1 save";

        [HttpPost]
        public string Plain() => "v1 plain";
    }

    [ApiController, ApiVersion(2.0), Route("v")]
    public class V2
    {
        [HttpPost, Button]
        public string Save() => "v2 save";

        [HttpPost, Button]
        public string Delete() => "v2 delete";
    }

    private sealed class RejectBest(int order) : MatcherPolicy, IEndpointSelectorPolicy
    {
        public override int Order => order;

        public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => true;

        public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
        {
            foreach (var i in Enumerable.Range(0, candidates.Count)
                .Where(i => candidates[i].Endpoint.DisplayName!.Contains(".Best ")))
            {
                candidates.SetValidity(i, false);
            }

            return Task.CompletedTask;
        }
    }
}
