using System.IO.Pipelines;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>The read ends with the action's timeout, grows with the body alone, and binds no later endpoint.</summary>
public sealed class BoundedReadTests
{
    [Theory]
    [InlineData("/timed", RequestBody.UrlEncoded, false, 504)]
    [InlineData("/timed", "application/json", false, 504)]
    [InlineData("/named", RequestBody.UrlEncoded, false, 503)]
    [InlineData("/default", RequestBody.MultipartType, false, 408)]
    [InlineData("/default", RequestBody.UrlEncoded, true, 408)]
    public async Task A_body_that_never_ends_gets_the_timeouts_answer(string url, string type, bool isBeforeRouting, int status)
    {
        await using var app = Timed(isBeforeRouting);
        using var client = await StartAsync(app, url, type);

        Assert.StartsWith($"HTTP/1.1 {status}", await new StreamReader(client.GetStream()).ReadLineAsync());
    }

    [Theory]
    [InlineData("Quick", 504)]
    [InlineData("Patient", 200)]
    public async Task The_winner_is_held_to_its_own_timeout(string button, int status)
    {
        await using var app = Timed(isBeforeRouting: false);
        using var client = await StartAsync(app, "/mixed", RequestBody.UrlEncoded, "Expect: 100-continue\r\n");
        var reader = new StreamReader(client.GetStream());

        // The server asks for the body once the read has begun.
        Assert.StartsWith("HTTP/1.1 100", await reader.ReadLineAsync());
        await Task.Delay(200);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{button}=".PadRight(20, 'x')));

        await reader.ReadLineAsync();
        Assert.StartsWith($"HTTP/1.1 {status}", await reader.ReadLineAsync());
    }

    [Theory]
    [InlineData(null)]
    [InlineData("gzip")]
    public async Task The_parser_scans_one_long_value_only_a_few_times(string? encoding)
    {
        var scanned = 0L;
        await using var app = new TestApp(Way.Registered, typeof(Actions))
        {
            Setup = services => services.AddRequestDecompression(),
            BeforeRouting = web => web.Use((context, next) =>
            {
                context.Features.Set<IFormFeature>(new SlowParser(context.Request, count => scanned += count));
                return next(context);
            }),
        };
        var bytes = LimitTests.Padded("Save", 3_000_000);

        await app.PostAsync("/default", RequestBody.Raw(
            encoding is null ? bytes : RequestBody.Compress(bytes, encoding), RequestBody.UrlEncoded, true, encoding));

        Assert.InRange(scanned, bytes.Length, 4 * bytes.Length);
    }

    [Theory]
    [InlineData("/upload?mode=stream", 5_000, false, "streamed 5000 unbuffered")]
    [InlineData("/upload?mode=stream", 3_000_000, true, "streamed 3000000")]
    [InlineData("/upload?mode=stream", 900, false, "save")]
    [InlineData("/upload", 5_000, false, "413")]
    [InlineData("/negated?mode=stream", 900, true, "streamed 900 unbuffered")]
    public async Task An_upload_that_the_query_selects_is_not_held_to_a_buttons_limit(
        string url, int size, bool chunked, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(Actions))
        {
            Kestrel = HttpProtocols.Http1,
            Options = options => options.MaxFormSize = 2_000,
            Setup = services => services.Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = 1_000),
        };

        Assert.Equal(expected,
            (await app.PostAsync(url, RequestBody.Raw(LimitTests.Padded("Save", size), RequestBody.UrlEncoded, chunked)))
            .Outcome);
    }

    [Theory]
    [InlineData("small/large", "Save=&a=PAD", "large")]
    [InlineData("small/plain", "Save=&a=PAD", "plain 2")]
    [InlineData("small/few", "Save=&a&b", EchoController.Withheld)]
    [InlineData("small/few", "Save=&a", "plain 2")]
    [InlineData("large/small", "Save=&a=PAD", "413")]
    public async Task After_a_rewrite_the_targets_own_limits_hold(string path, string form, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(Actions))
        {
            Kestrel = HttpProtocols.Http1,
            Pipeline = web => web.UseRewriter(new RewriteOptions().AddRewrite(@"^\w+/(\w+)$", "$1", skipRemainingRules: true)),
        };
        var bytes = Encoding.ASCII.GetBytes(form.Replace("PAD", new string('x', 500)));

        foreach (var chunked in new[] { false, true })
        {
            Assert.Equal(
                expected, (await app.PostAsync("/" + path, RequestBody.Raw(bytes, RequestBody.UrlEncoded, chunked))).Outcome);
        }
    }

    private static TestApp Timed(bool isBeforeRouting) => new(Way.Registered, typeof(Actions))
    {
        Kestrel = HttpProtocols.Http1,
        Setup = services => services
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MinRequestBodyDataRate = null)
            .AddRequestTimeouts(timeouts =>
            {
                timeouts.DefaultPolicy = new() { Timeout = TimeSpan.FromMilliseconds(50), TimeoutStatusCode = 408 };
                timeouts.AddPolicy(
                    "named", new RequestTimeoutPolicy { Timeout = TimeSpan.FromMilliseconds(50), TimeoutStatusCode = 503 });
            }),
        BeforeRouting = isBeforeRouting ? web => web.UseRequestTimeouts() : null,

        // Slow middleware would let a second clock run out before the answer is written.
        Pipeline = isBeforeRouting ? null : web => web.UseRequestTimeouts().Use(async (context, next) =>
        {
            await Task.Delay(150);
            await next(context);
        }),
    };

    private static async Task<TcpClient> StartAsync(TestApp app, string url, string type, string headers = "")
    {
        var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, app.Client.BaseAddress!.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"POST {url} HTTP/1.1\r\nHost: localhost\r\nContent-Type: {type}\r\nContent-Length: 20\r\n{headers}\r\n"));
        return client;
    }

    public class Actions : ControllerBase
    {
        [HttpPost("timed"), HttpPost("mixed"), Button, RequestTimeout(50)]
        public void Quick() { }

        [HttpPost("timed"), JsonValue("type"), RequestTimeout(50)]
        public void Json() { }

        [HttpPost("named"), Button, RequestTimeout("named")]
        public void Named() { }

        [HttpPost("mixed"), Button, DisableRequestTimeout]
        public void Patient() { }

        [HttpPost("default"), HttpPost("upload"), Button]
        public string Save() => "save";

        [HttpPost("negated"), Button("Save"), QueryValue("mode", Negate = true)]
        public string SaveAlone() => "save";

        [HttpPost("upload"), HttpPost("negated"), QueryValue("mode", "stream"), DisableRequestSizeLimit]
        public async Task<string> Stream()
        {
            var (isBuffered, copy) = (Request.Body.GetType().Assembly == typeof(ButtonAttribute).Assembly, new MemoryStream());
            await Request.Body.CopyToAsync(copy);
            return $"streamed {copy.Length}{(isBuffered ? "" : " unbuffered")}";
        }

        [HttpPost("small/{to?}"), Button("Save"), RequestSizeLimit(100)]
        public string Small() => "small";

        [HttpPost("large/{to?}"), Button("Save"), RequestSizeLimit(1000)]
        public string Large() => "large";

        [HttpPost("plain"), HttpPost("few"), RequestFormLimits(ValueCountLimit = 2)]
        public string Plain(string? bound) => ModelState.IsValid ? $"plain {Request.Form.Count}" : EchoController.Withheld;
    }

    // Like the framework's parser in the middle of a value, it looks at all that it is shown and consumes nothing.
    private sealed class SlowParser(HttpRequest request, Action<long> scanned) : IFormFeature
    {
        public bool HasFormContentType => true;

        public IFormCollection? Form { get; set; }

        public IFormCollection ReadForm() => throw new NotSupportedException();

        public async Task<IFormCollection> ReadFormAsync(CancellationToken cancellationToken)
        {
            for (var read = default(ReadResult); !read.IsCompleted; request.BodyReader.AdvanceTo(
                read.Buffer.Start, read.Buffer.End))
            {
                read = await request.BodyReader.ReadAsync(cancellationToken);
                scanned(read.Buffer.Length);
            }

            return Form = FormCollection.Empty;
        }
    }
}
