using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Primitives;
using Moq;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>What the winner is handed, on the test server, where no limit holds but ours.</summary>
public sealed class HandOverTests
{
    [Theory]
    [InlineData(100, false, 200, 100)]
    [InlineData(101, false, 413, 0)]
    [InlineData(100, true, 200, 100)]
    [InlineData(101, true, 413, 101)]
    public async Task The_body_is_read_once_and_not_past_a_declared_length(int size, bool chunked, int status, int bytesRead)
    {
        var body = new CountingBody(LimitTests.Padded("Only", size));
        await using var app = Create(Way.Registered, context => context.Request.Body = body);

        var reply = await app.PostAsync("/only", RequestBody.Raw(body.ToArray(), RequestBody.UrlEncoded, chunked));

        Assert.Equal((status, bytesRead), (reply.Status, body.BytesRead));
        Assert.True(
            status == 200 || reply.Detail == "The request body is larger than the limit of 100 bytes (RequestSizeLimit).");
    }

    [Theory]
    [InlineData("/shadowed/x")]
    [InlineData("/sure")]
    public async Task An_action_that_cannot_win_does_not_widen_the_read(string url)
    {
        var body = new CountingBody(LimitTests.Padded("Only", 500));
        await using var app = Create(Way.Registered, context => context.Request.Body = body);

        Assert.Equal(413, (await app.PostAsync(url, RequestBody.Raw(body.ToArray(), RequestBody.UrlEncoded))).Status);
        Assert.Equal(0, body.BytesRead);
    }

    [Theory]
    [InlineData(Way.Registered, "Raised=&a&b", "Raised")]
    [InlineData(Way.Registered, "Unset=&a&b", "400")]
    [InlineData(Way.Registered, "Unset=&a", "Unset")]
    [InlineData(Way.Unregistered, "x=&a", "lower 2")]
    [InlineData(Way.Unregistered, "x=&a&b", "lower withheld")]
    public async Task Limits_that_middleware_set_hold_for_actions_without_their_own(Way way, string form, string expected)
    {
        await using var app = Create(
            way, context => context.Features.Set<IFormFeature>(new FormFeature(context.Request, new() { ValueCountLimit = 2 })));

        Assert.Equal(expected, (await app.PostAsync("/mixed", form)).Outcome);
    }

    [Fact]
    public async Task A_late_limit_withdraws_a_form_parsed_by_the_middlewares_feature()
    {
        await using var app = new TestApp(Way.Registered, typeof(LimitTests.LateController))
        {
            BeforeRouting = web =>
                web.Use((context, next) => context.Request.HasFormContentType ? next(context) : Task.CompletedTask),
        };

        var reply =
            await app.PostAsync("/Late/Post", RequestBody.Raw(LimitTests.Padded("Filtered", 301), RequestBody.UrlEncoded));

        Assert.Equal(EchoController.Withheld, reply.Outcome);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task Form_limits_apply_when_routing_did_not_read_and_when_they_are_global(Way way)
    {
        await using var app = new TestApp(way, typeof(Actions))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => services.Configure<MvcOptions>(mvc =>
                mvc.Filters.Add(new RequestFormLimitsAttribute { ValueCountLimit = 3, BufferBodyLengthLimit = 1, Order = 1 })),
        };

        Assert.Equal("2", (await app.PostAsync("/query?q", "a&b")).Outcome);
        Assert.Equal(EchoController.Withheld, (await app.PostAsync("/query?q", "a&b&c")).Outcome);
        Assert.Equal("Unset", (await app.PostAsync("/mixed", "Unset&a&b")).Outcome);
        Assert.Equal("400", (await app.PostAsync("/mixed", "Unset&a&b&c")).Outcome);
        Assert.Equal("Raised", (await app.PostAsync("/mixed", "Raised&a&b&c")).Outcome);
        Assert.DoesNotContain(app.Logs.Trouble, line => !line.Message.Contains("AddActionSelectors()"));
    }

    [Theory]
    [InlineData("a&b&Go", 200)]
    [InlineData("a&b&c&Go", 400)]
    [InlineData("long-key&Go", 400)]
    [InlineData("a=123456789012345678901234567890&Go", 413)]
    public async Task A_groups_form_options_combine_with_a_handlers(string form, int status)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web => web.MapGroup("/").WithFormOptions(bufferBody: true, bufferBodyLengthLimit: 30, valueCountLimit: 3)
                .MapPost("/", () => "").WithFormOptions(keyLengthLimit: 4).RequireButton("Go"),
        };

        Assert.Equal(status, (await app.PostAsync("/", form)).Status);
    }

    [Fact]
    public async Task Files_can_be_read_synchronously_and_at_the_same_time()
    {
        await using var app = Create(Way.Registered, _ => { });
        var files = "abcd".Select(letter => RequestBody.File("f", new string(letter, 2_000_000)));

        Assert.Equal(
            "a b c d", (await app.PostAsync("/files", RequestBody.Multipart([.. files, RequestBody.Field("Files")]))).Outcome);
    }

    [Fact]
    public async Task The_body_keeps_a_streams_contract()
    {
        await using var app = Create(Way.Unregistered, _ => { });

        Assert.Equal("False True ArgumentOutOfRangeException", (await app.PostAsync("/contract", "Contract")).Outcome);
        Assert.Equal("False False NotSupportedException NotSupportedException", (await app.PostAsync("/contract", "a")).Outcome);
    }

    [Fact]
    public async Task A_form_collection_of_the_apps_own_is_read()
    {
        var form = new Mock<IFormCollection>();
        form.Setup(f => f.GetEnumerator()).Returns(() => new Dictionary<string, StringValues> { ["row-7"] = "" }.GetEnumerator());
        form.Setup(f => f.Files).Returns(new FormFileCollection());
        await using var app = Create(Way.Registered, context => context.Request.Form = form.Object);

        Assert.Equal("row", (await app.SendAsync("POST /rows")).Outcome);
    }

    [Theory]
    [InlineData(true, "The client disconnected before it had sent the form.")]
    [InlineData(false, "The form arrived more slowly than the server allows (MinRequestBodyDataRate).")]
    public async Task A_broken_connection_is_aborted_and_a_slow_one_is_told(bool reset, string reason)
    {
        var lifetime = new Mock<IHttpRequestLifetimeFeature>();
        await using var app = Create(Way.Registered, context =>
        {
            var pipe = new System.IO.Pipelines.Pipe();
            pipe.Writer.Complete(
                reset ? new ConnectionResetException("") : new Microsoft.AspNetCore.Http.BadHttpRequestException("", 408));
            context.Request.Body = pipe.Reader.AsStream();
            context.Features.Set(lifetime.Object);
        });

        Assert.Equal(reason, (await app.PostAsync("/only", "Only")).Detail);
        lifetime.Verify(feature => feature.Abort(), Times.Exactly(reset ? 1 : 0));
    }

    private static TestApp Create(Way way, Action<HttpContext> before) => new(way, typeof(Actions))
    {
        BeforeRouting = web => web.Use((context, next) =>
        {
            before(context);
            return next(context);
        }),
    };

    public class Actions : ControllerBase
    {
        [HttpPost("only"), HttpPost("shadowed/{name:alpha}"), HttpPost("sure"), Button, RequestSizeLimit(100)]
        public void Only(string? bound) { }

        [HttpPost("sure"), RequestSizeLimit(100)]
        public void Sure() { }

        [HttpPost("shadowed/{id:int}"), Route("sure"), RequestSizeLimit(1000)]
        public void Wide() { }

        [HttpPost("mixed"), Button, RequestFormLimits(ValueCountLimit = 9)]
        public string Raised() => "Raised";

        [HttpPost("mixed"), Button]
        public string Unset(string? bound) => "Unset";

        [Route("mixed")]
        public string Lower(string? bound) => $"lower {Query(bound)}";

        [HttpPost("query"), QueryValue("q"), RequestFormLimits(ValueCountLimit = 2)]
        public string Query(string? bound) => ModelState.IsValid ? $"{Request.Form.Count}" : EchoController.Withheld;

        [HttpPost("rows"), Button("row-", IsPrefix = true)]
        public string Row() => "row";

        [HttpPost("files"), Button]
        public string Files() => string.Join(' ', Request.Form.Files.AsParallel().AsOrdered().WithDegreeOfParallelism(4)
            .Select(file => string.Concat(new StreamReader(file.OpenReadStream()).ReadToEnd().Distinct())));

        [HttpPost("contract"), Button]
        public string Contract() => $"{Request.Body.CanWrite} {Request.Body.CanSeek} {Thrown(() => Request.Body.Position = -1)}";

        [Route("contract")]
        public string Unparsed() =>
            $"{Request.Body.CanWrite} {Request.Body.CanSeek} {Thrown(() => Request.Body.Position = 0)} "
            + $"{Thrown(() => Request.Body.Length)}";

        private static string? Thrown(Func<long> action) => Record.Exception(() => action())?.GetType().Name;
    }

    // Seekable, so that it serves as the buffer and every pass over it is counted.
    private sealed class CountingBody(byte[] bytes) : MemoryStream(bytes)
    {
        public int BytesRead { get; private set; }

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var count = await base.ReadAsync(buffer, cancellationToken);
            BytesRead += count;
            return count;
        }
    }
}
