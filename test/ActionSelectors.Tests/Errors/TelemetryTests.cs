using System.Diagnostics;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace ActionSelectors.Tests.Errors;

/// <summary>What monitoring sees. They run alone, since OpenTelemetry listens to the whole process.</summary>
[CollectionDefinition(nameof(TelemetryTests), DisableParallelization = true)]
[Collection(nameof(TelemetryTests))]
public sealed class TelemetryTests
{
    [Fact]
    public async Task It_gets_all_that_UseExceptionHandler_gives_it()
    {
        var (middleware, attribute) = (await ObserveAsync("/middleware"), await ObserveAsync("/attribute"));

        Assert.Superset(
            new HashSet<string>
            {
                "log Error FormatException", "span Error", "event HandledException FormatException",
                "http.server.request.duration error.type=System.FormatException",
                "aspnetcore.diagnostics.exceptions aspnetcore.diagnostics.exception.result=handled",
            },
            middleware);
        Assert.Empty(middleware.Except(attribute));
    }

    [Fact]
    public async Task A_4xx_answer_is_no_server_error()
    {
        var seen = await ObserveAsync("/missing");

        Assert.Superset(new HashSet<string> { "log Information FormatException", "span Unset" }, seen);
        Assert.DoesNotContain(
            seen, fact => fact.Contains("duration error.type") || fact.StartsWith("event", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_refusal_has_its_route() => Assert.Superset(
        new HashSet<string> { "span http.route=tie/{id}", "http.server.request.duration http.route=tie/{id}" },
        await ObserveAsync("/tie/1?Save&Delete", withRoute: true));

    private static async Task<HashSet<string>> ObserveAsync(string url, bool withRoute = false)
    {
        List<Activity> spans = [];
        List<Metric> metrics = [];
        var seen = new HashSet<string>();
        var app = new TestApp(Way.Registered, typeof(Failing))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => services.AddOpenTelemetry()
                .WithTracing(tracing =>
                    tracing.AddAspNetCoreInstrumentation(o => o.RecordException = true).AddInMemoryExporter(spans))
                .WithMetrics(meters => meters.AddAspNetCoreInstrumentation().AddInMemoryExporter(metrics)),
            Pipeline = web => web.UseExceptionHandler("/error"),
        };
        _ = app.Client;
        using var events = app.Services.GetRequiredService<DiagnosticListener>().Subscribe(new Events(seen));

        await app.GetAsync(url);

        // Stopping waits for the request, and flushes the exporters.
        await app.DisposeAsync();
        var span = Assert.Single(spans);
        var tags = span.TagObjects.Select(tag => ("span", tag)).ToList();
        foreach (var metric in metrics.Where(m =>
            m.Name is "http.server.request.duration" or "aspnetcore.diagnostics.exceptions"))
        {
            foreach (var point in metric.GetMetricPoints())
            {
                foreach (var tag in point.Tags)
                {
                    tags.Add((metric.Name, tag));
                }
            }
        }

        string[] differing =
            ["http.route", "url.path", "server.port", "network.peer.port", "aspnetcore.diagnostics.handler.type"];
        seen.UnionWith(
            tags.Select(t => $"{t.Item1} {t.tag.Key}={(withRoute || !differing.Contains(t.tag.Key) ? t.tag.Value : "")}"));
        seen.UnionWith(span.Events.Select(e => $"span event {e.Name}").Append($"span {span.Status}"));
        seen.UnionWith(
            app.Logs.All.Where(line => line.Exception is not null).Select(l => $"log {l.Level} {l.Exception!.GetType().Name}"));
        return seen;
    }

    public class Failing : Controller
    {
        [Route("middleware")]
        public void Middleware() => throw new FormatException();

        [Route("attribute"), HandleError]
        public void Attribute() => throw new FormatException();

        [Route("missing"), HandleError(StatusCode = 404)]
        public void Missing() => throw new FormatException();

        [Route("error")]
        public string Error() => "sorry";

        [Route("tie/{id}"), Button]
        public void Save() { }

        [Route("tie/{id}"), Button]
        public void Delete() { }
    }

    private sealed class Events(HashSet<string> seen) : IObserver<KeyValuePair<string, object?>>
    {
        public void OnNext(KeyValuePair<string, object?> value)
        {
            if (value.Key.EndsWith("Exception", StringComparison.Ordinal) && value.Value?.GetType() is { } type
                && type.GetProperty("httpContext")?.GetValue(value.Value) is HttpContext)
            {
                seen.Add(
                    $"event {value.Key.Split('.')[^1]} {type.GetProperty("exception")?.GetValue(value.Value)?.GetType().Name}");
            }
        }

        public void OnCompleted()
        {
        }

        public void OnError(Exception error)
        {
        }
    }
}
