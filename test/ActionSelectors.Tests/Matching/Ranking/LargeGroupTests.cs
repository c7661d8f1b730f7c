using ActionSelectors.Tests.Routing;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>Groups that are large enough to be indexed.</summary>
public sealed class LargeGroupTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /g?OP=V3", "v3")]
    [InlineData("GET /g?op=v3&op=v4", "v3")]
    [InlineData("GET /g?op=other&op=v4", "any op")]
    [InlineData("GET /g?op=v%33", "v3")]
    [InlineData("GET /g?a&b&c&d&e&f&g&op=v3", "v3")]
    [InlineData("GET /g?a&b&c&d&e&f&g&h&op=v3", "v3")]
    [InlineData("GET /g?x=1", "plain")]
    [InlineData("GET /g/7", "routed")]
    [InlineData("GET /g?ids=1", "ids")]
    [InlineData("GET /g?ids[0]=1", "plain")]
    [InlineData("GET /g?row-1", "row")]
    [InlineData("GET /g | - | X-A: 1", "header")]
    [InlineData("GET /g | - | Cookie: c=1", "cookie")]
    [InlineData("GET /g | - | X-Rewrite: v5", "v5")]
    [InlineData("POST /g?op=v1 | go.x=1&go.y=1", "go")]
    [InlineData("POST /g?kind=a | kind=b", "plain")]
    [InlineData("POST /g | kind=A&kind=b", "kind")]
    [InlineData("POST /g?op=v1 | kind=a", "400")]
    public async Task The_index_finds_what_testing_each_would(string request, string expected) =>
        Assert.Equal(expected, (await App().SendAsync(request)).Outcome);

    [Fact]
    public async Task A_form_with_many_fields_or_a_file_selects_too()
    {
        Assert.Equal(
            "go", (await App().PostAsync("/g", string.Join('&', Enumerable.Range(0, 200).Select(i => $"f{i}")) + "&go")).Outcome);
        Assert.Equal("go", (await App().PostAsync("/g", RequestBody.Multipart(RequestBody.File("go", "x")))).Outcome);
    }

    [Fact]
    public async Task The_app_wide_option_is_enforced_in_an_indexed_group()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Options = options => options.MatchParameters = true,
            Pipeline = web =>
            {
                Enumerable.Range(0, 10).ToList().ForEach(i => web.MapGet("/", () => "").RequireQueryValue($"q{i}"));
                web.MapGet("/", (int page, int size) => "paged");
            },
        };

        Assert.Equal("paged", (await app.GetAsync("/?page=1&size=1")).Outcome);
        Assert.Equal(404, (await app.GetAsync("/?page=1")).Status);
    }

    [Fact]
    public void Many_overloads_allocate_little_and_a_route_without_selectors_nothing()
    {
        Assert.InRange(BytesToMatch(overloads: 64) - BytesToMatch(overloads: 0), 1, AllocationTests.Budget);
        Assert.Equal(BytesToMatch(overloads: 0, register: false), BytesToMatch(overloads: 0));
    }

    private static long BytesToMatch(int overloads, bool register = true)
    {
        var services = new ServiceCollection().AddLogging().AddRouting().AddMetrics()
            .AddSingleton(new System.Diagnostics.DiagnosticListener("test"));
        using var provider = (register ? services.AddActionSelectors() : services).BuildServiceProvider();
        var run = new ApplicationBuilder(provider).UseRouting().UseEndpoints(endpoints =>
        {
            for (var i = 0; i < Math.Max(overloads, 1); i++)
            {
                endpoints.MapGet("/{id}", _ => Task.CompletedTask)
                    .WithMetadata(i == 0 ? [] : [new QueryValueAttribute("op", $"v{i}")]);
            }

            endpoints.MapFallback(_ => Task.CompletedTask);
        }).Build();

        // The least of several runs leaves out what is allocated once.
        return Enumerable.Range(0, 20).Min(_ =>
        {
            var context = new DefaultHttpContext { Request = { Method = "GET", Path = "/1", QueryString = new("?op=v1") } };
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.True(run(context).IsCompletedSuccessfully && context.Response.StatusCode == 200);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
    }

    private TestApp App() => apps.Get(0, () => new TestApp(Way.Registered)
    {
        AddMvc = null,
        BeforeRouting = web => web.Use((context, next) =>
        {
            if (context.Request.Headers.TryGetValue("X-Rewrite", out var op))
            {
                context.Features.Set<IQueryFeature>(new QueryFeature(
                    new QueryCollection(new Dictionary<string, Microsoft.Extensions.Primitives.StringValues> { ["op"] = op })));
            }

            return next(context);
        }),
        Pipeline = web =>
        {
            void Map(string name, params SelectorAttribute[] selectors) =>
                web.Map("/g/{id?}", () => name).WithMetadata(selectors);
            Enumerable.Range(0, 10).ToList().ForEach(i => Map($"v{i}", new QueryValueAttribute("op", $"v{i}")));
            Map("any op", new QueryValueAttribute("op"));
            Map("routed", new RequireRouteValuesAttribute("id"));
            Map("row", new ButtonAttribute("row-") { IsPrefix = true });
            Map("go", new ButtonAttribute("go"));
            Map("kind", new FormValueAttribute("kind", "a"));
            Map("header", new HeaderValueAttribute("X-A"));
            Map("cookie", new RequireRequestValueAttribute("c"));
            Map("plain");
            web.Map("/g/{id?}", [ParametersMatch] ([FromQuery] int[] ids) => "ids");
        },
    });
}
