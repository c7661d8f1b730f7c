using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors;

namespace ActionSelectors.Tests.Matching.Refusals;

/// <summary>No request leaves anything behind. They run alone, since they measure the whole process.</summary>
[Collection(nameof(Routing.AllocationTests))]
public sealed class MemoryTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const int Requests = 2000;
    private const string Preflight = "| - | Origin: https://site#.test | Access-Control-Request-Method: POST";

    // In a request, # stands for its number and * for a different set of buttons each time.
    [Theory]
    [InlineData("POST /orders/# | Save=#&Delete= | User: ann", 400)]
    [InlineData("POST /orders/# | Save=#&Delete=", 401)]
    [InlineData("POST /orders/# | other#= | User: ann", 400)]
    [InlineData("POST /orders/# | a#=%00 | User: ann", 400)]
    [InlineData("POST /small/# | Save=#&padding=0123456789 | User: ann", 413)]
    [InlineData("POST /hook/# | {\"type#\": | User: ann", 400)]
    [InlineData("GET /report/# | - | Accept: text/x# | User: ann", 406)]
    [InlineData("POST /many | *", 400)]
    [InlineData($"OPTIONS /orders/# {Preflight}", 204)]
    [InlineData($"OPTIONS /mixed/# {Preflight} | Access-Control-Request-Headers: x-#", 204)]
    public async Task A_refusal_or_a_preflight_keeps_no_memory(string request, int status)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            var app = apps.Get(way, () => Create(way));
            if (way == Way.Unregistered && (request.Contains("other") || request.Contains("/many")))
            {
                // NoMatch and handlers need registration.
                continue;
            }

            await SendAsync(app, request, status, from: 0, count: 200);
            var before = GC.GetTotalMemory(forceFullCollection: true);
            await SendAsync(app, request, status, from: 200, count: Requests);
            var kept = GC.GetTotalMemory(forceFullCollection: true) - before;

            // One endpoint with its cache entry takes several times as much.
            Assert.True(kept < Requests * 150, $"{way}: {kept / Requests} bytes were kept for each request.");
        }
    }

    private static async Task SendAsync(TestApp app, string request, int status, int from, int count)
    {
        foreach (var number in Enumerable.Range(from, count))
        {
            var buttons = Enumerable.Range(0, 12).Where(bit => ((number >> bit) & 1) == 1).Select(bit => $"b{bit}=");
            var text = request.Replace("#", $"{number}").Replace("*", string.Join('&', ["b12=", "b13=", .. buttons]));
            Assert.Equal(status, (await app.SendAsync(text)).Status);
        }

        app.Logs.Clear();
    }

    private static TestApp Create(Way way) => new(way, typeof(Guarded))
    {
        Options = options => options.NoMatch = NoMatchBehavior.BadRequest,
        Setup = services =>
        {
            HeaderAuthentication.AddTo(services);
            services.Configure<LoggerFilterOptions>(
                logs => logs.Rules.Add(new(typeof(LogSink).FullName, null, LogLevel.None, null)));
            services.AddCors(cors =>
            {
                cors.AddPolicy("any", policy => policy.AllowAnyOrigin());
                cors.AddPolicy("headers", policy => policy.AllowAnyOrigin().AllowAnyHeader());
            });
        },
        Pipeline = web =>
        {
            web.UseCors();
            for (var i = 0; way == Way.Registered && i < 14; i++)
            {
                web.MapPost("/many", () => "").RequireButton($"b{i}");
            }
        },
    };

    [Authorize, EnableCors("any")]
    public class Guarded
    {
        [HttpPost("orders/{id}"), HttpPost("mixed/{id}"), Button]
        public void Save() { }

        [HttpPost("orders/{id}"), Button]
        public void Delete() { }

        [HttpPost("mixed/{id}"), Button, EnableCors("headers")]
        public void Publish() { }

        [HttpPost("small/{id}"), Button("Save"), RequestSizeLimit(10)]
        public void Small() { }

        [HttpPost("hook/{id}"), JsonValue("type")]
        public void Hook() { }

        [HttpGet("report/{id}"), AcceptHeader("text/csv")]
        public void Csv() { }
    }
}
