using System.Collections.Concurrent;

namespace ActionSelectors.Tests.Support;

/// <summary>Keeps apps running for all cases of a test class.</summary>
public sealed class SharedApps : IDisposable
{
    private readonly ConcurrentDictionary<object, TestApp> _apps = [];

    public static Type[] ControllersIn<TTests>() =>
        [.. typeof(TTests).GetNestedTypes()
            .Where(type => !type.IsAbstract && type.Name.EndsWith("Controller", StringComparison.Ordinal))];

    public TestApp Get(object key, Func<TestApp> create)
    {
        var app = _apps.GetOrAdd(key, _ => create());
        _ = app.Client;
        app.Logs.Clear();
        return app;
    }

    /// <summary>Sends the request in each way, and expects the body of a 200 or else the status code.</summary>
    public async Task ExpectInEveryWayAsync(Func<Way, TestApp> create, string request, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var app = Get(way, () => create(way));
            var reply = await app.SendAsync(request);

            // UseMvc has no 405.
            Assert.Equal((way, expected == "405" && way >= Way.UseMvc ? "404" : expected), (way, reply.Outcome));
            if (way < Way.UseMvc)
            {
                await RouteAgreement.CheckAsync(app, request, reply);
            }
        }

        // The crowd's fallback takes any method.
        await ExpectInCrowdAsync(create, request, expected == "405" ? "404" : expected);
    }

    /// <summary>Sends the request to the crowded app, as each real client would. It logs at Warning, as in production.</summary>
    public async Task ExpectInCrowdAsync(Func<Way, TestApp> create, string request, string expected)
    {
        var app = Get(nameof(Crowd), () =>
        {
            var crowded = create(Way.Registered).Crowded();
            crowded.Level = LogLevel.Warning;
            return crowded;
        });
        foreach (var client in Clients.Headers.Keys)
        {
            var reply = await app.SendAsync(Clients.As(client, request));
            Assert.Equal((client, expected), (client, reply.Outcome));
            if (client == "wget")
            {
                await RouteAgreement.CheckAsync(app, Clients.As(client, request), reply);
            }
        }
    }

    public void Dispose()
    {
        foreach (var app in _apps.Values)
        {
            app.Dispose();
        }
    }
}
