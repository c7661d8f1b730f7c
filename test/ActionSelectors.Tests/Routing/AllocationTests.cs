using System.Net.Sockets;
using System.Reflection;
using System.Text;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Xunit.Abstractions;

namespace ActionSelectors.Tests.Routing;

/// <summary>Bytes a request over a lone action in the same app. They run alone, since they count the whole process's.</summary>
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true)]
[Collection(nameof(AllocationTests))]
public sealed class AllocationTests(ITestOutputHelper output)
{
    /// <summary>Loose, so that it decides no design, but less than a buffer for each request would take.</summary>
    public const int Budget = 4096;

    private const string Fields = "id=1&f0=a&f1=b&f2=c&f3=d&f4=e&f5=f&f6=g&f7=h&b4=";

    [Theory]
    [InlineData("")]
    [InlineData("cache")]
    [InlineData("fallback")]
    [InlineData("dynamic")]
    [InlineData("versioning")]
    [InlineData("cache responses fallback versioning")]
    public async Task Eight_overloads_cost_little_more_than_one(string crowd)
    {
        await using var app = new TestApp(Way.Registered, typeof(Crowd.CrowdController))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services =>
            {
                services.AddSingleton<IApplicationModelProvider, Overloads>().AddOutputCache().AddTransient<Crowd.Slugs>()
                    .Configure<LoggerFilterOptions>(logs =>
                        logs.Rules.Add(new(typeof(LogSink).FullName, null, LogLevel.None, null)));
                if (crowd.Contains("versioning"))
                {
                    Crowd.AddVersioning(services);
                }
            },
            Pipeline = web =>
            {
                _ = crowd.Contains("cache") ? web.UseOutputCache() : null;
                _ = crowd.Contains("responses") ? web.UseResponseCaching() : null;
                _ = crowd.Contains("fallback") ? web.MapFallbackToController("Missing", "Crowd") : null;
                if (crowd.Contains("dynamic"))
                {
                    web.MapDynamicControllerRoute<Crowd.Slugs>("{**slug}");
                }
            },
        };
        using var client = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveTimeout = 30_000 };
        await client.ConnectAsync(IPAddress.Loopback, app.Client.BaseAddress!.Port);
        var headers = $"HTTP/1.1\r\nHost: localhost\r\n{string.Join("\r\n", Clients.Headers["Chromium"])}\r\n";
        byte[] Query(string path) => Encoding.ASCII.GetBytes($"GET /{path}?id=1&q=caf%C3%A9+noir&op=v4 {headers}\r\n");
        byte[] Button(string path) => Encoding.ASCII.GetBytes(
            $"POST /Shop/{path} {headers}Content-Type: {RequestBody.UrlEncoded}\r\n"
            + $"Content-Length: {Fields.Length}\r\n\r\n{Fields}");

        var over = (
            Query: AddedBytes(client, Query("many"), Query("lone")),
            Button: AddedBytes(client, Button("Many"), Button("Lone")));

        output.WriteLine($"[{crowd}] {over}");
        Assert.InRange(over.Query, -100, Budget);
        Assert.InRange(over.Button, -100, Budget);
    }

    // The requests take turns, because both allocate less once the JIT has optimized them. The median is exact, where a mean
    // or a minimum is not: timers add to a few requests, and a race in the server spares a few others.
    private static long AddedBytes(Socket client, byte[] many, byte[] lone)
    {
        var differences = new long[400];
        for (var i = 0; i < differences.Length; i++)
        {
            differences[i] = BytesOf(client, many) - BytesOf(client, lone);
        }

        Array.Sort(differences);
        return differences[differences.Length / 2];
    }

    private static long BytesOf(Socket client, byte[] request)
    {
        Span<byte> reply = stackalloc byte[1024];
        var before = GC.GetTotalAllocatedBytes(precise: true);
        client.Send(request);
        var length = client.Receive(reply);
        var after = GC.GetTotalAllocatedBytes(precise: true);

        Assert.True(reply[..length].StartsWith("HTTP/1.1 204"u8));
        return after - before;
    }

    public class Shop : ControllerBase
    {
        public StatusCodeResult Target(int id) => StatusCode(id == 1 ? 204 : 409);

        public StatusCodeResult Rival(int id) => Conflict();

        public StatusCodeResult RoutedTarget(int id) => Target(id);

        public StatusCodeResult RoutedRival(int id) => Conflict();
    }

    private sealed class Overloads : IApplicationModelProvider
    {
        public int Order => -995;

        public void OnProvidersExecuting(ApplicationModelProviderContext context)
        {
            var controller =
                new ControllerModel(typeof(Shop).GetTypeInfo(), []) { ControllerName = "Shop", Application = context.Result };
            context.Result.Controllers.Add(controller);
            Add(controller, "Target", "LoneQuery", "lone");
            Add(controller, "Target", "Lone", null);
            for (var i = 0; i < 8; i++)
            {
                Add(controller, i == 4 ? "Target" : "Rival", $"Query{i}", "many", new QueryValueAttribute("op", $"v{i}"));
                Add(controller, i == 4 ? "Target" : "Rival", "Many", null, new ButtonAttribute($"b{i}"));
            }
        }

        public void OnProvidersExecuted(ApplicationModelProviderContext context)
        {
        }

        private static void Add(
            ControllerModel controller, string name, string actionName, string? template, params SelectorAttribute[] selectors)
        {
            var method = typeof(Shop).GetMethod(template is null ? name : "Routed" + name)!;
            var action = new ActionModel(method, selectors) { ActionName = actionName, Controller = controller };
            var route = new SelectorModel { AttributeRouteModel = template is null ? null : new() { Template = template } };
            route.ActionConstraints.Add(new HttpMethodActionConstraint([template is null ? "POST" : "GET"]));
            Array.ForEach(selectors, route.ActionConstraints.Add);
            action.Selectors.Add(route);
            action.Parameters.Add(new(method.GetParameters()[0], []) { ParameterName = "id", Action = action });
            controller.Actions.Add(action);
        }
    }
}
