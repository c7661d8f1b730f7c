using System.IO.Pipelines;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>When and how the body is read. They run alone, since they count the process's temporary files.</summary>
[CollectionDefinition(nameof(ReadingTests), DisableParallelization = true)]
[Collection(nameof(ReadingTests))]
public sealed class ReadingTests
{
    [Theory]
    [InlineData("/read?quick=1", false)]
    [InlineData("/read?slow", true)]
    [InlineData("/read/7", false)]
    [InlineData("/read/new", false)]
    [InlineData("/optional?a=1", false)]
    [InlineData("/optional?a=1&rival=1", true)]
    [InlineData("/optional?a=1&rival=1&b=1", false)]
    [InlineData("/optional?rival=1", true)]
    [InlineData("/dead", false)]
    public async Task The_form_is_read_only_when_the_choice_depends_on_it(string url, bool isRead)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            WatchedBody? body = null;
            await using var app = new TestApp(way, typeof(Lazy))
            {
                BeforeRouting = web => web.Use((context, next) =>
                {
                    context.Request.Body = body = new WatchedBody(context.Request.Body);
                    return next(context);
                }),
            };

            Assert.NotEqual(500, (await app.PostAsync(url, "Save=")).Status);
            Assert.Equal(isRead, body!.BytesRead > 0);
        }
    }

    [Fact]
    public async Task A_slow_body_holds_no_thread()
    {
        var pipe = new Pipe();
        var routingReturned = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var app = new TestApp(Way.Registered, typeof(Lazy))
        {
            BeforeRouting = web => web.Use((context, next) =>
            {
                context.Request.Body = new WatchedBody(pipe.Reader.AsStream());

                // The rest of the body is sent only after this call has given its thread back.
                var rest = next(context);
                routingReturned.SetResult(rest.IsCompleted);
                return rest;
            }),
        };

        await pipe.Writer.WriteAsync("a=1&Sa"u8.ToArray());
        var reply = app.PostAsync("/read", "a=1&Save=");
        Assert.False(await routingReturned.Task.WaitAsync(TimeSpan.FromMinutes(1)));
        await pipe.Writer.WriteAsync("ve="u8.ToArray());
        await pipe.Writer.CompleteAsync();

        Assert.Equal("save", (await reply).Outcome);
    }

    [Theory]
    [InlineData("/read")]
    [InlineData("/limited")]
    public async Task One_parse_serves_selection_and_binding(string url)
    {
        IFormCollection? routed = null;
        var isSame = false;
        await using var app = new TestApp(Way.Registered, typeof(Lazy))
        {
            Pipeline = web => web.Use(async (context, next) =>
            {
                routed = context.Features.Get<Microsoft.AspNetCore.Http.Features.IFormFeature>()?.Form;
                context.Response.OnStarting(() => Task.FromResult(isSame = ReferenceEquals(routed, context.Request.Form)));
                await next(context);
            }),
        };

        Assert.Equal("save", (await app.PostAsync(url, "Save=")).Outcome);
        Assert.True(isSame);
        Assert.Empty(app.Logs.Trouble);
    }

    [Fact]
    public async Task A_declared_length_over_the_limit_is_refused_before_the_body_is_sent()
    {
        await using var app = new TestApp(Way.Registered, typeof(Lazy)) { Kestrel = HttpProtocols.Http1 };
        using var client = await StartPostAsync(app, length: 31_000_000, sent: 0, "Expect: 100-continue\r\n");

        Assert.StartsWith("HTTP/1.1 413", await new StreamReader(client.GetStream()).ReadLineAsync());
    }

    [Fact]
    public async Task A_compressed_body_stops_inflating_at_the_limit()
    {
        WatchedBody? wire = null;
        await using var app = new TestApp(Way.Registered, typeof(Lazy))
        {
            Options = options => options.MaxFormSize = 1_000_000,
            Setup = services => services.AddRequestDecompression(),
            BeforeRouting = web => web.Use((context, next) =>
            {
                context.Request.Body = wire = new WatchedBody(context.Request.Body);
                return next(context);
            }),
        };
        var bomb = RequestBody.Compress(RequestBody.MultipartBytes(RequestBody.File("f", new string('x', 50_000_000))), "gzip");

        Assert.Equal(413, (await app.PostAsync("/read", RequestBody.Raw(bomb, RequestBody.MultipartType, true, "gzip"))).Status);
        Assert.InRange(wire!.BytesRead, 1, bomb.Length / 10);
    }

    [Theory]
    [InlineData(Way.Registered, true)]
    [InlineData(Way.Registered, false)]
    [InlineData(Way.Unregistered, true)]
    public async Task A_client_that_disconnects_leaves_no_error_and_no_file(Way way, bool reset)
    {
        await using var app = new TestApp(way, typeof(Lazy)) { Kestrel = HttpProtocols.Http1 };
        var before = TemporaryFiles();
        using var client = await StartPostAsync(app, length: 1_000_000, sent: 300_000);
        await UntilAsync(() => TemporaryFiles().Except(before).Any());

        if (reset)
        {
            client.Client.Close(0);
        }
        else
        {
            client.Client.Shutdown(SocketShutdown.Both);
        }

        await UntilAsync(() => app.Logs.All.Any(line => line.Message.StartsWith("Request finished", StringComparison.Ordinal)));
        await UntilAsync(() => !TemporaryFiles().Except(before).Any());
        await app.DisposeAsync();
        Assert.DoesNotContain(app.Logs.All, line => line.Level >= LogLevel.Error);
        Assert.Contains("refused with 400", Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
    }

    [Theory]
    [InlineData("/read", 1)]
    [InlineData("/limited", 1)]
    [InlineData("/mixed", 1)]
    [InlineData("/memory", 0)]
    public async Task An_upload_is_spooled_to_disk_once_and_removed(string url, int files)
    {
        var before = TemporaryFiles();
        var spooled = new TaskCompletionSource<int>();
        await using var app = new TestApp(Way.Registered, typeof(Lazy))
        {
            Kestrel = HttpProtocols.Http1,
            Pipeline = web => web.Use(async (context, next) =>
            {
                await next(context);
                await context.Request.ReadFormAsync();
                spooled.SetResult(TemporaryFiles().Except(before).Count());
            }),
        };

        var reply = await app.PostAsync(
            url, RequestBody.Multipart(RequestBody.File("f", new string('x', 500_000)), RequestBody.Field("Save")));

        Assert.Equal(("save", files), (reply.Outcome, await spooled.Task));
        await UntilAsync(() => !TemporaryFiles().Except(before).Any());
    }

    [Fact]
    public async Task A_fault_of_the_servers_disk_is_not_blamed_on_the_client()
    {
        await using var app = new TestApp(Way.Registered, typeof(Lazy))
        {
            BeforeRouting = web => web.Use((context, next) =>
            {
                var pipe = new Pipe();
                pipe.Writer.Complete(new IOException("No space left on device", hresult: 28));
                context.Request.Body = pipe.Reader.AsStream();
                return next(context);
            }),
        };

        Assert.Equal(28, (await Assert.ThrowsAsync<IOException>(() => app.PostAsync("/read", "Save="))).HResult);
    }

    private static string[] TemporaryFiles() => Directory.GetFiles(TemporaryFolder.Location);

    private static async Task UntilAsync(Func<bool> condition)
    {
        using var giveUp = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        while (!condition())
        {
            await Task.Delay(10, giveUp.Token);
        }
    }

    private static async Task<TcpClient> StartPostAsync(TestApp app, int length, int sent, string headers = "")
    {
        var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, app.Client.BaseAddress!.Port);
        var start = sent == 0 ? "" : $"------b0undary\r\n{RequestBody.File("f", new string('x', sent))}";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"POST /read HTTP/1.1\r\nHost: localhost\r\nContent-Type: {RequestBody.MultipartType}\r\n"
            + $"Content-Length: {length}\r\n{headers}\r\n{start}"));
        return client;
    }

    public class Lazy
    {
        [HttpPost("read"), FormValue("Save")]
        public string Save() => "save";

        [HttpPost("read"), QueryValue("quick", "1")]
        public string Quick() => "quick";

        [HttpPost("read/{id}"), RequireRequestValue("id")]
        public string ById() => "by id";

        [HttpPost("read/new")]
        public string Streaming() => "streaming";

        [HttpPost("optional"), ParametersMatch, Unbound]
        public string Optional(int a, int? b) => "optional";

        [HttpPost("optional"), QueryValue("rival")]
        public string Rival() => "rival";

        [HttpPost("optional")]
        public string Low() => "low";

        [HttpPost("dead"), Button, QueryValue("alive")]
        public string Dead() => "dead";

        [HttpPost("limited"), Button("Save"), RequestFormLimits(ValueCountLimit = 9)]
        [HttpPost("mixed")]
        public string Limited(string? bound) => "save";

        [HttpPost("limited"), RequestFormLimits(ValueCountLimit = 9)]
        public string LimitedPlain() => "plain";

        [HttpPost("memory"), Button("Save"), RequestFormLimits(MemoryBufferThreshold = 1_000_000)]
        public string InMemory() => "save";

        [HttpPost("mixed")]
        public string Unlimited() => "plain";
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class UnboundAttribute : Attribute, Microsoft.AspNetCore.Mvc.Filters.IResourceFilter
    {
        public void OnResourceExecuting(Microsoft.AspNetCore.Mvc.Filters.ResourceExecutingContext context) =>
            context.ValueProviderFactories.Clear();

        public void OnResourceExecuted(Microsoft.AspNetCore.Mvc.Filters.ResourceExecutedContext context)
        {
        }
    }

    /// <summary>Counts what is read, and forbids synchronous reads.</summary>
    private sealed class WatchedBody(Stream inner) : Stream
    {
        public long BytesRead { get; private set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var count = await inner.ReadAsync(buffer, cancellationToken);
            BytesRead += count;
            return count;
        }

        public override int Read(byte[] buffer, int offset, int count) =>
            throw new Xunit.Sdk.XunitException("A synchronous read.");

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
