using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ActionSelectors.Benchmarks;

/// <summary>
/// Posts forms that arrive some time after their headers, as over a mobile link, while a bystander gets a page.
/// </summary>
internal static class SlowClients
{
    private const int Clients = 200;
    private const int Rounds = 3;

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public static async Task CompareAsync()
    {
        Console.WriteLine("approach | posts a second | a bystander's longest wait, ms | failed");
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var approach in new[] { Approach.Lone, Approach.Ours, Approach.Constraint })
            {
                Console.WriteLine($"{approach} | {await MeasureAsync(approach)}");
            }
        }
    }

    /// <summary>Prints the port, and serves until its input is closed.</summary>
    public static async Task ServeAsync(Approach approach)
    {
        await using var app = Actions.BuildApp([ScenarioOf(approach)], register: approach == Approach.Ours);
        app.MapControllers();
        app.MapGet("/", Results.NoContent);
        app.Urls.Add("http://127.0.0.1:0");
        await app.StartAsync();
        Console.WriteLine(new Uri(app.Urls.First()).Port);
        await Task.Factory.StartNew(Console.In.ReadToEnd, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private static Scenario ScenarioOf(Approach approach) => new(approach, Selector.Button, Overloads: 2);

    // The server has a process of its own, so that its blocked threads do not hold up the clients.
    private static async Task<string> MeasureAsync(Approach approach)
    {
        using var server = FreshProcess.Start("slow-server", $"{approach}");
        try
        {
            var port = int.Parse((await server.StandardOutput.ReadLineAsync())!, provider: null);
            var scenario = ScenarioOf(approach);
            var (form, type) = Pipeline.Form(scenario, fields: 10);
            var post =
                $"POST {scenario.Path} HTTP/1.1\r\nHost: a\r\nContent-Type: {type}\r\nContent-Length: {form.Length}\r\n\r\n";
            var page = "GET / HTTP/1.1\r\nHost: a\r\n\r\n";
            await Task.WhenAll(RepeatAsync(port, post, form, Delay), RepeatAsync(port, page, [], Delay));

            var started = Stopwatch.GetTimestamp();
            var bystander = RepeatAsync(port, page, [], Duration);
            var posters = await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => RepeatAsync(port, post, form, Duration)));
            var rate = posters.Sum(each => each.Answered) / Stopwatch.GetElapsedTime(started).TotalSeconds;
            return FormattableString.Invariant(
                $"{rate:F0} | {(await bystander).Longest.TotalMilliseconds:F0} | {posters.Count(each => each.HasFailed)}");
        }
        finally
        {
            server.Kill();
        }
    }

    /// <summary>One client sends its request again and again, until the time is over or one fails.</summary>
    private static async Task<Tally> RepeatAsync(int port, string head, byte[] body, TimeSpan duration)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, port);
        var tally = new Tally();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < duration && !tally.HasFailed;)
        {
            var sent = clock.Elapsed;
            var isAnswered = await ExchangeAsync(socket, head, body);
            var waited = clock.Elapsed - sent;
            tally = new(tally.Answered + (isAnswered ? 1 : 0), waited > tally.Longest ? waited : tally.Longest, !isAnswered);
            await Task.Delay(body.Length == 0 ? 50 : 0);
        }

        return tally;
    }

    private static async Task<bool> ExchangeAsync(Socket socket, string head, byte[] body)
    {
        using var patience = new CancellationTokenSource(Patience);
        var reply = new byte[1024];
        try
        {
            await socket.SendAsync(Encoding.ASCII.GetBytes(head));
            if (body.Length > 0)
            {
                await Task.Delay(Delay);
                await socket.SendAsync(body);
            }

            await socket.ReceiveAsync(reply, patience.Token);
            return reply.AsSpan().StartsWith("HTTP/1.1 204"u8);
        }
        catch (Exception exception) when (exception is SocketException or OperationCanceledException)
        {
            return false;
        }
    }

    private readonly record struct Tally(int Answered, TimeSpan Longest, bool HasFailed);
}
