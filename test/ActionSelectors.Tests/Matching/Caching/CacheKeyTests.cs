using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Caching;

/// <summary>No cache serves one action's response in place of another's, wherever it is in the pipeline.</summary>
public sealed class CacheKeyTests
{
    // Each is asked for in turn, twice over. True marks those that a cache can key on.
    private static readonly (string Request, string Action, bool IsKept)[] Requests =
    [
        ("GET /list", "plain", true),
        ("GET /list?export", "export", true),
        ("GET /list?op=a&op=b", "a", false),
        ("GET /list?op=b&op=a", "plain", false),
        ("GET /list | Print=", "print", false),
        ("GET /page | - | HX-Request: ", "fragment", false),
        ("GET /page", "other controller", true),
        ("GET /page | - | HX-Request: true", "fragment", true),
        ("GET /page | - | HX-Request: ", "fragment", false),
        ("GET /own", "own vary", true),
        ("GET /own | - | HX-Request: true", "fragment", true),
        ("GET /own | - | Accept: text/csv", "csv", true),
        ("GET /typed?id=5", "number", true),
        ("GET /typed?id=x", "name", true),
        ("""GET /json | {"type":"a"}""", "json", false),
        ("GET /json", "plain", true),
    ];

#if NET11_0_OR_GREATER
    [Fact]
    public async Task Base_policies_from_the_apps_provider_keep_actions_apart()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Setup = services => services.AddOutputCache().AddSingleton<IOutputCachePolicyProvider, CacheAll>(),
            Pipeline = web =>
            {
                web.UseOutputCache();
                web.MapGet("/", () => $"page {Guid.NewGuid()}");
                web.MapGet("/", () => $"fragment {Guid.NewGuid()}").RequireHeaderValue("HX-Request");
            },
        };

        var fragment = (await app.GetAsync("/", "HX-Request: true")).Body;

        Assert.StartsWith("page", (await app.GetAsync("/")).Body);
        Assert.Equal(fragment, (await app.GetAsync("/", "HX-Request: true")).Body);
    }

    private sealed class CacheAll : IOutputCachePolicyProvider, IOutputCachePolicy
    {
        public IReadOnlyList<IOutputCachePolicy> GetBasePolicies() => [this];

        public ValueTask<IOutputCachePolicy?> GetPolicyAsync(string policyName) => default;

        public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
        {
            context.EnableOutputCaching = context.AllowCacheLookup = context.AllowCacheStorage = true;
            return default;
        }

        public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

        public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation) => default;
    }
#endif

    [Theory]
    [InlineData(Way.Registered, "response", false)]
    [InlineData(Way.Registered, "response", true)]
    [InlineData(Way.Registered, "output", false)]
    [InlineData(Way.Registered, "output", true)]
    [InlineData(Way.Unregistered, "response", false)]
    [InlineData(Way.Unregistered, "output", false)]
    [InlineData(Way.UseMvc, "response", true)]
    [InlineData(Way.UseMvc, "output", true)]
    public async Task Each_request_gets_its_own_action(Way way, string cache, bool isBeforeRouting)
    {
        void Use(WebApplication web) => _ = cache == "output" ? web.UseOutputCache() : web.UseResponseCaching();
        await using var app = new TestApp(way, typeof(Pages), typeof(Others))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => services.AddOutputCache(options => options.AddBasePolicy(policy => policy.Cache())),
            BeforeRouting = isBeforeRouting ? Use : null,
            Pipeline = isBeforeRouting ? null : Use,
        };

        // A cache that comes first answers before routing, and cannot tell these from the request without them.
        var requests = Requests.Where(r => !isBeforeRouting || r.IsKept).ToList();
        var first = new Dictionary<string, string>();
        foreach (var (request, action, isKept) in requests.Concat(requests))
        {
            var body = (await app.SendAsync(request)).Outcome;
            Assert.Equal((request, action), (request, body.Split('#')[0]));

            // Response caching keeps one Vary for a URL, and the actions of /own differ in theirs.
            if (!first.TryAdd(request, body) && isKept && !request.Contains("/own")
                && (cache, isBeforeRouting) != ("output", true))
            {
                Assert.Equal((request, first[request]), (request, body));
            }
        }
    }

    [Fact]
    public async Task Handlers_that_differ_only_in_types_or_JSON_have_their_own_entries()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Setup = services => services.AddOutputCache(),
            Pipeline = web =>
            {
                web.UseOutputCache();
                var group = web.MapGroup("/").CacheOutput(policy => policy.SetVaryByQuery("page"));
                Delegate[] handlers = [(int id) => "number", (string id) => "name"];
                Array.ForEach(handlers, handler => group.MapGet("/", handler).WithMetadata(new ParametersMatchAttribute()));
            },
        };

        Assert.Equal(("number", "name"), ((await app.GetAsync("/?id=1")).Outcome, (await app.GetAsync("/?id=x")).Outcome));
    }

    private static string Fresh(string name) => $"{name}#{Guid.NewGuid()}";

    [ResponseCache(Duration = 600)]
    public class Pages
    {
        [HttpGet("list"), HttpGet("json")]
        public string List() => Fresh("plain");

        [HttpGet("list"), QueryValue("export")]
        public string Export() => Fresh("export");

        [HttpGet("list"), QueryValue("op", "a")]
        public string A() => Fresh("a");

        [HttpGet("list"), Button]
        public string Print() => Fresh("print");

        [HttpGet("page"), HttpGet("own"), HeaderValue("HX-Request")]
        public string Fragment() => Fresh("fragment");

        [HttpGet("own"), AcceptHeader("text/csv")]
        public string Csv() => Fresh("csv");

        [HttpGet("typed"), ParametersMatch]
        public string Typed(int id) => Fresh("number");

        [HttpGet("typed"), ParametersMatch]
        public string Typed(string id) => Fresh("name");

        [HttpGet("json"), JsonValue("type", "a")]
        public string Json() => Fresh("json");
    }

    public class Others : ControllerBase
    {
        [HttpGet("page"), ResponseCache(Duration = 600)]
        public string Page() => Fresh("other controller");

        [HttpGet("own")]
        public Task Own()
        {
            (Response.Headers.CacheControl, Response.Headers.Vary) = ("public,max-age=600", "User-Agent");
            return Response.WriteAsync(Fresh("own vary"));
        }
    }
}
