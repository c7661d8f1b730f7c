using System.Net.Sockets;
using System.Text;
using ActionSelectors.Tests.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Xunit.Abstractions;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>The memory that a body can make routing take.</summary>
[Collection(nameof(AllocationTests))]
public sealed class BodyCostTests(ITestOutputHelper output)
{
    private const int Size = 12_000_000;

    // The # is replaced by a long run of the filler.
    [Theory]
    [InlineData("\"#\"", "x", "other")]
    [InlineData("""{"data":"#"}""", "x", "other")]
    [InlineData("""{"data":{"type":"#"}}""", "x", "other")]
    [InlineData("""{"data":{"type":"paid#"}}""", """\ud83d\ude00é\\""", "prefix")]
    [InlineData("""{"data":{"type":"paid#"}}""", "東😀", "prefix")]
    [InlineData("""{"data":{"type":1#}}""", "0", "other")]
    [InlineData("""{"#":1,"data":{"type":"paid"}}""", "x", "exact")]
    [InlineData("""{"a":1.#e#,"data":{"type":"paid"}}""", "1", "exact")]
    [InlineData("""#{#"a"#:#[1#,#2],#"data"#:#{"type":#"paid"#}#}#""", " \r\n\t", "exact")]
    [InlineData("""{"a":1,#"data":{"type":#"paid"}}""", "/* c */ // d\n", "exact")]
    [InlineData("""{"a":1,/*#*/"data":{"type"://#""" + "\n\"paid\"}}", "* ", "exact")]
    [InlineData("""{"a":[#1],"data":{"type":"paid"}}""", "{},", "exact")]
    [InlineData("""{"a":1#2,"data":{"type":"paid"}}""", " ", "400")]
    [InlineData("""{"a":"#\x","data":{"type":"paid"}}""", "x", "400")]
    public async Task No_shape_of_json_is_held_whole(string shape, string filler, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(CostController))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => services.Configure<JsonOptions>(
                json => json.JsonSerializerOptions.ReadCommentHandling = System.Text.Json.JsonCommentHandling.Skip),
        };
        var run = string.Concat(Enumerable.Repeat(filler, Size / shape.Count('#') / Encoding.UTF8.GetByteCount(filler)));
        var body = Encoding.UTF8.GetBytes(shape.Replace("#", run));
        await app.SendAsync("POST /json | {}");

        var before = GC.GetTotalAllocatedBytes(precise: true);
        var reply =
            await app.PostAsync("/json", new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } });
        var allocated = GC.GetTotalAllocatedBytes(precise: true) - before;

        output.WriteLine($"{allocated} bytes");
        Assert.Equal(expected, reply.Outcome);
        Assert.InRange(allocated, 0, Size / 4);
    }

    [Fact]
    public async Task A_selector_that_searches_a_value_gets_all_of_it()
    {
        await using var app = new TestApp(Way.Registered, typeof(CostController));
        var half = new string('x', 50_000);

        Assert.Equal("contains", (await app.SendAsync($$"""POST /json | {"note":"{{half}}needle{{half}}"}""")).Outcome);
    }

    [Fact]
    public async Task A_stalled_client_holds_little_more_than_at_a_lone_action()
    {
        const int Clients = 200;
        var started = 0;
        await using var app = new TestApp(Way.Registered, typeof(CostController))
        {
            Kestrel = HttpProtocols.Http1,
            Level = LogLevel.Warning,
            BeforeRouting = web => web.Use((context, next) =>
            {
                var answered = next(context);
                Interlocked.Increment(ref started);
                return answered;
            }),
        };
        await app.PostAsync("/lone", "a=1");
        await app.PostAsync("/button", "Save=");
        List<Socket> sockets = [];

        var lone = await StallAsync("lone");
        var selected = await StallAsync("button");

        sockets.ForEach(socket => socket.Dispose());
        output.WriteLine($"{lone} and {selected} bytes");
        Assert.InRange(selected, 0, lone + 24_000);

        async Task<long> StallAsync(string path)
        {
            var request =
                Encoding.ASCII.GetBytes($"POST /{path} HTTP/1.1\r\nHost: a\r\nContent-Type: {RequestBody.UrlEncoded}\r\n"
                + $"Content-Length: 60000\r\n\r\na={new string('x', 1500)}");
            var goal = Volatile.Read(ref started) + Clients;
            var before = GC.GetTotalAllocatedBytes(precise: true);
            for (var i = 0; i < Clients; i++)
            {
                sockets.Add(new Socket(SocketType.Stream, ProtocolType.Tcp));
                await sockets[^1].ConnectAsync(IPAddress.Loopback, app.Client.BaseAddress!.Port);
                await sockets[^1].SendAsync(request);
            }

            Assert.True(SpinWait.SpinUntil(() => Volatile.Read(ref started) >= goal, TimeSpan.FromSeconds(30)));
            return (GC.GetTotalAllocatedBytes(precise: true) - before) / Clients;
        }
    }

    public class CostController
    {
        [HttpPost("json"), JsonValue("data.type", "paid")]
        public string Exact() => "exact";

        [HttpPost("json"), JsonValue("data.type", "pai", Match = ValueMatch.Prefix)]
        public string Prefix() => "prefix";

        [HttpPost("json"), JsonValue("note", "needle", Match = ValueMatch.Contains)]
        public string Contains() => "contains";

        [HttpPost("json")]
        public string Other() => "other";

        [HttpPost("lone")]
        public string Lone(string a) => a;

        [HttpPost("button"), Button]
        public string Save(string a) => a;

        [HttpPost("button"), Button]
        public string Delete(string a) => a;
    }
}
