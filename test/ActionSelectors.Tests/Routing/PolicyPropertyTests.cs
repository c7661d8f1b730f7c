using Asp.Versioning;
using Asp.Versioning.Builder;
using Asp.Versioning.Conventions;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Tests.Routing;

/// <summary>The two promises to other policies, over random routes and requests.</summary>
public sealed class PolicyPropertyTests
{
    private const int Prefixes = 12;

    public static TheoryData<int, bool> Apps =>
        new() { { 0, false }, { 1, true }, { 2, false }, { 7, true }, { 5, false }, { 6, true } };

    [Theory, MemberData(nameof(Apps))]
    public async Task Where_no_selector_takes_part_the_app_answers_as_without_the_package(int seed, bool isCrowded)
    {
        await using var with = new RandomApp(Way.Registered, seed, isCrowded);
        await using var without = new RandomApp(Way.Unregistered, seed, isCrowded);
        var random = new Random(seed);
        var statuses = new List<string>();

        for (var i = 0; i < 500; i++)
        {
            // Without registration a handler's selectors are ignored, so it shows when one would have been asked.
            var request = RandomRequest(random);
            var expected = await without.SendAsync(request);
            if (!without.ReachedSelector)
            {
                Assert.Equal((request, expected), (request, await with.SendAsync(request)));
                statuses.Add(expected[..3]);
            }
        }

        Assert.True(statuses.Count > 200, $"Only {statuses.Count} requests were compared.");
        Assert.Superset(new HashSet<string> { "200", "204", "402", "404" }, statuses.ToHashSet());
    }

    [Theory, MemberData(nameof(Apps))]
    public async Task Where_the_best_candidate_survives_each_policy_is_called_once(int seed, bool isCrowded)
    {
        await using var app = new RandomApp(Way.Registered, seed, isCrowded);
        var random = new Random(seed);
        var (paths, checkedCount) = (new[] { "picked", "slug/x7" }, 0);

        for (var i = 0; i < 200; i++)
        {
            var url = isCrowded && i % 10 == 0
                ? "/odata/Volumes(7)?brief"
                : $"/{random.Next(Prefixes)}/{paths[i % 2]}?pick={random.Next(4)}";
            var outcome = await app.SendAsync(Clients.As(random.GetItems([.. Clients.Headers.Keys], 1)[0], $"GET {url}"));
            if (outcome.StartsWith("200", StringComparison.Ordinal))
            {
                Assert.Equal((url, "first=1 late=1"), (url, app.CallsOf("first", "late")));
                checkedCount++;
            }
        }

        Assert.True(checkedCount > 100, $"Only {checkedCount} requests were checked.");
    }

    private static string RandomRequest(Random random)
    {
        string Any(params string[] options) => options[random.Next(options.Length)];
        var prefix = random.Next(Prefixes);
        var path = Any($"/{prefix}/a", $"/{prefix}/a", $"/{prefix}/b/x7", $"/{prefix}/b/x7", $"/{prefix}/none/at/all",
            $"/branch/{prefix}/a");
        path = random.Next(10) > 0 ? path : Any("/a.txt", "/odata/Shelves(7)", "/an-article");
        var method = Any("GET", "GET", "GET", "POST", "DELETE", "OPTIONS");
        return string.Join(
            " | ",
            $"{method} {path}?pick=1{Any("", "", "&api-version=1.0", "&api-version=2.0")}",
            "-",
            Any("Host: localhost", "Host: admin.test"),
            Any("X-On: 1", "X-Off: 1"),
            Any("X-None: 1", "X-None: 1", "Accept-Encoding: gzip", "Accept-Encoding: gzip;q=0.1, identity"),
            "Origin: https://a.test",
            $"Access-Control-Request-Method: {Any("GET", "POST")}");
    }

    private sealed class RandomApp : IAsyncDisposable
    {
        private readonly Dictionary<string, int> _calls = [];
        private readonly TestApp _app;
        private readonly int _seed;
        private string _routed = "";
        private bool _sawSelector;

        public RandomApp(Way way, int seed, bool isCrowded)
        {
            _seed = seed;
            _app = new TestApp(way) { Routes = [], Setup = AddServices, Pipeline = Map, BeforeRouting = Watch };
            _ = isCrowded ? _app.Crowded() : _app;
        }

        /// <summary>Whether routing got as far as a selector, since no better route without one took the request.</summary>
        public bool ReachedSelector => _sawSelector && !_routed.StartsWith("plain", StringComparison.Ordinal);

        public async Task<string> SendAsync(string request)
        {
            _calls.Clear();
            _sawSelector = false;
            var reply = await _app.SendAsync(request);
            var calls = CallsOf([.. _calls.Keys.Order()]);
            return $"{reply.Status} {_routed} {reply["Access-Control-Allow-Origin"]} {reply["Allow"]} {reply["ETag"]} {calls}";
        }

        public string CallsOf(params string[] names) =>
            string.Join(' ', names.Select(name => $"{name}={_calls.GetValueOrDefault(name)}"));

        public ValueTask DisposeAsync() => _app.DisposeAsync();

        private void Count(string name) => _calls[name] = _calls.GetValueOrDefault(name) + 1;

        private void Watch(WebApplication web) => web.Use(async (context, next) =>
        {
            try
            {
                await next(context);
                var values = string.Join(',', context.Request.RouteValues.OrderBy(pair => pair.Key));
                _routed = $"{context.GetEndpoint()?.DisplayName} {values}";
            }
            catch (Exception exception) when (exception.GetType().Name == "AmbiguousMatchException")
            {
                (_routed, context.Response.StatusCode) = ("ambiguous", 500);
            }
        });

        private void AddServices(IServiceCollection services)
        {
            services.AddCors(cors => cors.AddPolicy("p", policy => policy.AllowAnyOrigin())).AddApiVersioning(options =>
            {
                options.AssumeDefaultVersionWhenUnspecified = true;
                options.ApiVersionSelector = (_seed % 4) switch
                {
                    0 => new DefaultApiVersionSelector(options),
                    1 => new CurrentImplementationApiVersionSelector(options),
                    2 => new LowestImplementedApiVersionSelector(options),
                    _ => new ConstantApiVersionSelector(new ApiVersion(2.0)),
                };
            });
            Add("first", -20_000,
                (context, set) => _sawSelector |= TestPolicy.Valid(set).Exists(i => IsSelected(set[i].Endpoint, context)));
            Add("expands", -10_000, Expand, "expand");
            Add("strips", 0, (_, set) => TestPolicy.Valid(set).ForEach(i => Strip(set[i].Values)));
            Add("answers", 10, AnswerForPaid, "paid");
            Add("late", 200_000, (_, _) => { });
            if (_seed > 4)
            {
                Add("early", int.MinValue + 10, (_, _) => { });
            }

            void Add(string name, int order, Action<HttpContext, CandidateSet> apply, string? marker = null) =>
                services.AddSingleton<MatcherPolicy>(new TestPolicy(order, (context, set) =>
                {
                    Count(name);
                    apply(context, set);
                })
                {
                    AppliesTo = endpoint => marker is null || endpoint.Metadata.Contains(marker),
                });
        }

        private static Task Run(HttpContext context) => Task.CompletedTask;

        private static bool IsSelected(Endpoint endpoint, HttpContext context)
        {
            var headers = context.Request.Headers;
            var method = context.Request.Method == "OPTIONS"
                ? headers.AccessControlRequestMethod.ToString()
                : context.Request.Method;
            return endpoint.Metadata.GetMetadata<SelectorAttribute>() is not null
                && endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods.Contains(method) != false;
        }

        private static void Strip(RouteValueDictionary? values)
        {
            if (values?["id"] is string { Length: > 0 } id)
            {
                values["id"] = id[1..];
            }
        }

        private static void AnswerForPaid(HttpContext context, CandidateSet set)
        {
            if (TestPolicy.Valid(set) is [var first, ..] && set[first].Endpoint.Metadata.Contains("paid"))
            {
                context.SetEndpoint(TestPolicy.Answer(402));
            }
        }

        private static void Expand(HttpContext context, CandidateSet set)
        {
            if (TestPolicy.Valid(set) is [var first, ..] && set[first].Endpoint.Metadata.Contains("expand"))
            {
                Endpoint[] pages =
                [
                    new(_ => Task.CompletedTask, new(new HttpMethodMetadata(["GET", "POST", "DELETE"])), "plain page"),
                    new(_ => Task.CompletedTask, null, "plain other page"),
                ];
                set.ExpandEndpoint(first, pages, context.RequestServices.GetRequiredService<EndpointMetadataComparer>());
            }
        }

        private void Map(WebApplication web)
        {
            var random = new Random(_seed);
            var versions = web.NewApiVersionSet().HasApiVersion(new ApiVersion(1.0)).HasApiVersion(new ApiVersion(2.0)).Build();
            web.Map("/branch", branch => branch.UseRouting().UseCors().UseEndpoints(routes => MapAll(routes, random, versions)));
            web.UseCors();
            StaticAssets.Map(web);
            MapAll(web, random, versions);
        }

        private void MapAll(IEndpointRouteBuilder routes, Random random, ApiVersionSet versions)
        {
            for (var prefix = 0; prefix < Prefixes; prefix++)
            {
                foreach (var (index, pattern) in
                    random.GetItems(["a/{page=1}", "a/{page=1}", "b/{id}", "b/{id:length(2)}"], 5).Index())
                {
                    var method = random.Next(4) == 0 ? "POST" : "GET";
                    var handler =
                        routes.MapMethods($"/{prefix}/{pattern}", [method], Run).WithDisplayName($"plain {prefix}.{index}");
                    Vary(handler, random, versions, index);
                }

                // Lower routes with selectors, and one on a URL above for a method that is never sent.
                for (var i = 0; i < 3; i++)
                {
                    var selector = new QueryValueAttribute("pick", $"{i}");
                    foreach (var pattern in new[] { "picked", "slug/{id}", prefix % 2 == 0 ? "{slug}" : "{slug:int}" })
                    {
                        routes.MapGet($"/{prefix}/{pattern}", Run).WithMetadata(selector).WithDisplayName("selected");
                    }

                    routes.MapPut($"/{prefix}/a/{{page=1}}", Run).WithMetadata(selector).WithDisplayName("selected");
                }
            }
        }

        private void Vary(IEndpointConventionBuilder handler, Random random, ApiVersionSet versions, int index)
        {
            _ = random.Next(3) == 0 ? handler.RequireCors("p") : handler;
            _ = random.Next(9) switch
            {
                0 or 1 => handler.WithApiVersionSet(versions).MapToApiVersion(1.0 + random.Next(2)),
                2 => handler.RequireHost("admin.test"),
                3 => handler.WithMetadata("paid"),
                4 => handler.WithMetadata("expand").WithOrder(-1 - index),
                5 or 6 => handler.WithMetadata(new ActionDescriptor { ActionConstraints = [new Counted(this)] }),
                _ => handler,
            };
        }

        private sealed class Counted(RandomApp app) : IActionConstraint
        {
            public int Order => 0;

            public bool Accept(ActionConstraintContext context)
            {
                app.Count("constraint");
                return context.RouteContext.HttpContext.Request.Headers.ContainsKey("X-On");
            }
        }
    }
}
