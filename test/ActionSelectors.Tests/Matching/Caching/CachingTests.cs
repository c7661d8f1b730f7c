using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Caching;

public sealed class CachingTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("/output", "Cookie: beta=1", "Cookie")]
    [InlineData("/response", "HX-Request: true", "Accept-Language, HX-Request")]
    [InlineData("/base", "Cookie: beta=1", "Cookie")]
    public async Task Each_action_has_its_own_cache_entry(string url, string header, string vary)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            var app = App(way);
            var first = (Plain: await app.GetAsync(url), Selected: await app.GetAsync(url, header));
            var again = (Plain: await app.GetAsync(url), Selected: await app.GetAsync(url, header));

            Assert.StartsWith("plain", first.Plain.Body);
            Assert.StartsWith("selected", first.Selected.Body);
            Assert.Equal((first.Plain.Body, first.Selected.Body), (again.Plain.Body, again.Selected.Body));
            Assert.All([first.Plain, first.Selected, again.Plain, again.Selected], reply => Assert.Equal(vary, reply["Vary"]));
        }
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task A_query_key_that_the_cache_ignores_still_separates_actions(Way way)
    {
        Assert.StartsWith("one", (await App(way).GetAsync("/keys?view=one")).Body);
        Assert.StartsWith("two", (await App(way).GetAsync("/keys?view=two")).Body);
    }

    [Theory]
    [InlineData("/lower/new", 200, "X-Draft")]
    [InlineData("/missing", 404, "X-A, X-B")]
    [InlineData("/overwrites", 200, "Accept, X-A")]
    [InlineData("/star", 200, "*")]
    [InlineData("/keys?view=one", 200, null)]
    [InlineData("/lower/old", 200, null)]
    public async Task Vary_names_each_header_that_took_part(string url, int status, string? vary)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var reply = await App(way).GetAsync(url);
            Assert.Equal((way, status, vary), (way, reply.Status, reply["Vary"]));
        }
    }

    [Fact]
    public async Task Selectors_do_not_turn_caching_on() =>
        Assert.NotEqual((await App(Way.Registered).GetAsync("/overwrites?a")).Body,
            (await App(Way.Registered).GetAsync("/overwrites?a")).Body);

    private TestApp App(Way way) => apps.Get(way, () => new TestApp(way, typeof(Pages))
    {
        Kestrel = HttpProtocols.Http1,
        Setup = services => services.AddResponseCaching()
            .AddOutputCache(
                cache => cache.AddBasePolicy(policy => policy.With(c => c.HttpContext.Request.Path == "/base").Cache())),
        Pipeline = web => web.UseOutputCache().UseResponseCaching(),
    });

    public class Pages : ControllerBase
    {
        [HttpGet("output"), OutputCache, RequireRequestValue("beta")]
        public string Beta() => Fresh("selected");

        [HttpGet("output"), OutputCache]
        public string Stable() => Fresh("plain");

        [HttpGet("base"), RequireRequestValue("beta")]
        public string BaseBeta() => Fresh("selected");

        [HttpGet("base"), HttpGet("lower/{name}")]
        public string BaseStable() => Fresh("plain");

        [HttpGet("response"), ResponseCache(Duration = 600, VaryByHeader = "Accept-Language"), HeaderValue("HX-Request")]
        public string Fragment() => Fresh("selected");

        [HttpGet("response"), ResponseCache(Duration = 600, VaryByHeader = "Accept-Language")]
        public string Page() => Fresh("plain");

        [HttpGet("keys"), OutputCache(VaryByQueryKeys = ["page"]), QueryValue("view", "one")]
        public string Keyed() => Fresh("one");

        [HttpGet("keys"), OutputCache(VaryByQueryKeys = ["page"]), QueryValue("view", "two")]
        public string Keyed(int? page) => Fresh("two");

        [HttpGet("lower/new"), HeaderValue("X-Draft")]
        public void Draft() { }

        [HttpGet("missing"), HeaderValue("X-A"), HeaderValue("X-A", "1"), ParametersMatch]
        public void Both([FromHeader(Name = "X-B")] string b) { }

        [HttpGet("overwrites"), HttpGet("star"), RequireParameter("X-A", IncludeHeaders = true, Mode = MatchMode.None)]
        public string Overwrites()
        {
            Response.Headers.Vary = Request.Path == "/star" ? "*" : "Accept";
            return Fresh("overwrites");
        }

        private static string Fresh(string name) => $"{name} {Guid.NewGuid()}";
    }
}
