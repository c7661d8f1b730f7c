using ActionSelectors.Testing;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Hosting;

namespace ActionSelectors.Tests.Matching.Refusals;

/// <summary>An exception from selection is seen by all that sees one from an action.</summary>
public sealed class FailureTests
{
    private const string Lone = "GET /lone";

    public static TheoryData<Way, string> Requests
    {
        get
        {
            var data = new TheoryData<Way, string>();
            foreach (var way in Enum.GetValues<Way>())
            {
                data.Add(way, Lone);
                data.Add(way, "GET /books?isbn=bad");
                data.Add(way, "POST /books | isbn=bad");
            }

            return data;
        }
    }

    [Theory, MemberData(nameof(Requests))]
    public async Task The_apps_handler_gets_it_with_its_stack(Way way, string request)
    {
        await using var app = new TestApp(way, typeof(Books)) { Pipeline = web => web.UseExceptionHandler("/error") };

        var reply = await app.SendAsync(request);

        Assert.Equal(500, reply.Status);
        Assert.StartsWith("handled System.FormatException: not a number", reply.Body);
        Assert.Contains($"{nameof(Books)}.{nameof(Books.Check)}", reply.Body);
        Assert.IsType<FormatException>(Assert.Single(app.Logs.All, line => line.Level == LogLevel.Error).Exception);
        Assert.Equal("by isbn", (await app.GetAsync("/books?isbn=1")).Outcome);
        Assert.Equal("all", (await app.GetAsync("/books")).Outcome);
    }

    [Theory, InlineData(Lone), InlineData("GET /books?isbn=bad")]
    public async Task Request_logging_and_the_developer_page_see_it(string request)
    {
        var seen = new List<string>();
        await using var app = new TestApp(Way.Registered, typeof(Books))
        {
            Environment = "Development",
            Pipeline = web => web.Use(async (context, next) =>
            {
                var thrown = await Record.ExceptionAsync(() => next(context));
                seen.Add($"/{(context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText} {thrown?.Message}");
                throw new InvalidOperationException("logged", thrown);
            }),
        };

        var reply = await app.SendAsync(request);

        Assert.Contains("not a number", reply.Body);
        Assert.Equal([$"{request.Split(' ', '?')[1]} not a number"], seen);
    }

    [Fact]
    public async Task A_body_that_cannot_be_kept_is_the_servers_error()
    {
        await using var app = new TestApp(Way.Registered, typeof(Books))
        {
            Setup = services => services.AddSingleton<IStartupFilter, FullDisk>(),
            Pipeline = web => web.UseExceptionHandler("/error"),
        };

        Assert.StartsWith("handled System.IO.DirectoryNotFoundException", (await app.PostAsync("/books", "isbn=1")).Body);
    }

    [Fact]
    public async Task A_route_test_fails_and_names_it()
    {
        await using var app = new TestApp(Way.Registered, typeof(Books));

        var failure = await Assert.ThrowsAsync<RouteAssertionException>(() => app.Route("/books?isbn=bad").ShouldBeRefused(500));

        Assert.EndsWith("routing did not finish: FormatException: not a number", failure.Message);
    }

    [Theory]
    [InlineData("Production", LogLevel.Warning), InlineData("Production", LogLevel.Debug)]
    [InlineData("Development", LogLevel.Debug)]
    public async Task A_Matches_is_not_called_for_an_action_that_has_failed_already(string environment, LogLevel level)
    {
        await using var app = new TestApp(Way.Registered, typeof(Books)) { Environment = environment, Level = level };

        Assert.Equal("all", (await app.GetAsync("/kinds?kind=title&isbn=bad", Clients.BrowserAccept)).Outcome);
        Assert.Equal("404", (await app.GetAsync("/only?kind=title&isbn=bad", Clients.BrowserAccept)).Outcome);
    }

    public class Books : ControllerBase
    {
        [HttpGet("kinds"), HttpGet("only"), QueryIsbn, QueryValue("kind", "isbn")] public string ByKind() => "by isbn";
        [HttpGet("kinds")] public string AnyKind() => "all";
        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
        public static bool Check(string isbn) => isbn == "bad" ? throw new FormatException("not a number") : true;

        [HttpGet("lone")] public bool Alone() => Check("bad");

        [HttpGet("books"), QueryIsbn] public string Find() => "by isbn";

        [HttpPost("books"), FormIsbn] public string Order() => "ordered";

        [HttpGet("books"), HttpPost("books")] public string All() => "all";

        [Route("error")] public string Error(int id) => $"handled {HttpContext.Features.Get<IExceptionHandlerFeature>()!.Error}";
    }

    private sealed class QueryIsbnAttribute() : QueryValueAttribute("isbn")
    {
        protected override bool Matches(string value) => Books.Check(value);
    }

    private sealed class FormIsbnAttribute() : FormValueAttribute("isbn")
    {
        protected override bool Matches(string value) => Books.Check(value);
    }

    // The temporary folder is the whole process's, so the body throws what FileBufferingReadStream would.
    private sealed class FullDisk : MemoryStream, IStartupFilter
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            throw new DirectoryNotFoundException();

        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use((context, rest) =>
        {
            context.Request.Body = this;
            return rest(context);
        }));
    }
}
