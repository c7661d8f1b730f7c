using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Bodies;

public sealed class LimitTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const int ServerLimit = 50_000;

    public static TheoryData<Way, HttpProtocols, bool> Transports => new()
    {
        { Way.Registered, HttpProtocols.Http1, false },
        { Way.Registered, HttpProtocols.Http1, true },
        { Way.Registered, HttpProtocols.Http2, false },
        { Way.Registered, HttpProtocols.Http2, true },
        { Way.Unregistered, HttpProtocols.Http1, false },
        { Way.Unregistered, HttpProtocols.Http2, true },
        { Way.UseMvc, HttpProtocols.Http1, true },
    };

    [Theory, MemberData(nameof(Transports))]
    public async Task Each_action_is_held_to_its_own_size_limit(Way way, HttpProtocols protocol, bool chunked)
    {
        var app = App(way, protocol);
        (string Controller, string Action, int Limit)[] actions =
        [
            ("Sizes", "Lowered", 1000), ("Sizes", "Unset", ServerLimit), ("Sizes", "Raised", 100_000),
            ("Sizes", "Disabled", int.MaxValue),
            ("Sizes", "Plain", 4000), ("Scoped", "Inherits", 2000), ("Scoped", "Overrides", 60_000), ("Scoped", "Buffered", 700),
        ];

        foreach (var (controller, action, limit) in actions)
        {
            foreach (var size in new[] { 500, 1500, 5000, 55_000, 90_000, 150_000 })
            {
                byte[] multipart =
                    RequestBody.MultipartBytes(RequestBody.File("f", new string('x', size)), RequestBody.Field(action));
                await CompareAsync(app, controller, action, size > limit ? 413 : 200, () => RequestBody.Raw(
                    multipart, RequestBody.MultipartType, chunked));
                await CompareAsync(app, controller, action, size > limit ? 413 : 200, () => RequestBody.Raw(
                    Padded(action, size), RequestBody.UrlEncoded, chunked));
            }
        }

        AssertNoFrameworkWarning(app);
    }

    [Theory, MemberData(nameof(Transports))]
    public async Task Each_action_is_held_to_its_own_form_limits(Way way, HttpProtocols protocol, bool chunked)
    {
        var app = App(way, protocol);
        var fields = string.Join('&', Enumerable.Range(0, 2000).Select(i => $"f{i}=1"));
        (string Form, string Allows)[] forms =
        [
            (fields, "ManyFields"), ($"{new string('k', 3000)}=1", "LongKeys"),
            ($"v={new string('v', 200)}", "ManyFields LongKeys Unset"),
        ];

        foreach (var action in new[] { "ManyFields", "LongKeys", "Unset", "Tight" })
        {
            foreach (var (form, allows) in forms)
            {
                var bytes = Encoding.UTF8.GetBytes($"{form}&{action}=");
                await CompareAsync(app, "Fields", action, allows.Contains(action) ? 200 : 400, () => RequestBody.Raw(
                    bytes, RequestBody.UrlEncoded, chunked));
            }

            var file = RequestBody.MultipartBytes(RequestBody.File("f", new string('x', 5000)), RequestBody.Field(action));
            await CompareAsync(
                app, "Fields", action, action == "Tight" ? 400 : 200, () =>
                    RequestBody.Raw(file, RequestBody.MultipartType, chunked));
        }

        AssertNoFrameworkWarning(app);
    }

    [Theory]
    [InlineData("boundary")]
    [InlineData("count")]
    [InlineData("length")]
    public async Task Multipart_header_limits_are_widened_and_then_held(string raised)
    {
        var app = App(Way.Registered, HttpProtocols.Http1);
        var boundary = new string('b', raised == "boundary" ? 200 : 10);
        var headers = raised switch
        {
            "count" => string.Concat(Enumerable.Range(0, 20).Select(i => $"X-{i}: 1\r\n")),
            "length" => $"X-Long: {new string('h', 20_000)}\r\n",
            _ => "",
        };
        HttpContent Body(string action) => RequestBody.Raw(
            Encoding.UTF8.GetBytes($"--{boundary}\r\n{headers}{RequestBody.Field(action)}\r\n--{boundary}--\r\n"),
            $"multipart/form-data; boundary={boundary}");

        await CompareAsync(app, "Fields", "ManyFields", 200, () => Body("ManyFields"));
        await CompareAsync(app, "Fields", "Unset", 400, () => Body("Unset"));
        Assert.Contains(" limit ", Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Global_limits_apply(Way way)
    {
        await using var app = new TestApp(way, typeof(FieldsController), typeof(SizesController))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => Twins.AddTo(services
                .Configure<MvcOptions>(mvc => mvc.Filters.Add(new RequestSizeLimitAttribute(3000)))
                .Configure<FormOptions>(form => form.ValueCountLimit = 3)),
        };

        await CompareAsync(app, "Sizes", "Unset", 200, () => RequestBody.Raw(Padded("Unset", 3000), RequestBody.UrlEncoded));
        await CompareAsync(app, "Sizes", "Unset", 413, () => RequestBody.Raw(Padded("Unset", 3001), RequestBody.UrlEncoded));
        await CompareAsync(app, "Sizes", "Raised", 200, () => RequestBody.Raw(Padded("Raised", 3001), RequestBody.UrlEncoded));
        await CompareAsync(app, "Fields", "Unset", 400, () => RequestBody.Form("a&b&c&Unset"));
        await CompareAsync(app, "Fields", "Tight", 200, () => RequestBody.Form("a&b&c&Tight"));
        AssertNoFrameworkWarning(app);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_limit_itself_is_allowed(bool chunked)
    {
        const string action = "Lowered";
        var app = App(Way.Registered, HttpProtocols.Http2);

        await CompareAsync(
            app, "Sizes", action, 200, () => RequestBody.Raw(Padded(action, 1000), RequestBody.UrlEncoded, chunked));
        await CompareAsync(
            app, "Sizes", action, 413, () => RequestBody.Raw(Padded(action, 1001), RequestBody.UrlEncoded, chunked));
    }

    [Fact]
    public async Task A_40_MB_upload_passes_the_servers_default_with_the_button_after_the_file()
    {
        await using var app =
            new TestApp(Way.Registered, typeof(UploadController)) { Kestrel = HttpProtocols.Http1, Setup = Twins.AddTo };
        var file = RequestBody.File("f", new string('x', 40_000_000));

        await CompareAsync(app, "Upload", "Large", 200, () => RequestBody.Multipart(file, RequestBody.Field("Large")));
        Assert.Equal(413, (await app.PostAsync("/Upload/Post", RequestBody.Multipart(file, RequestBody.Field("Small")))).Status);
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task MaxFormSize_bounds_an_action_without_a_limit(bool chunked)
    {
        await using var app =
            new TestApp(Way.Registered, typeof(SizesController)) { Options = options => options.MaxFormSize = 9000 };

        Assert.Equal(
            200, (await app.PostAsync("/Sizes/Post", RequestBody.Raw(Padded("Disabled", 9000), RequestBody.UrlEncoded, chunked)))
                .Status);
        Assert.Equal(
            200, (await app.PostAsync("/Sizes/Post", RequestBody.Raw(Padded("Raised", 9001), RequestBody.UrlEncoded, chunked)))
                .Status);
        var reply =
            await app.PostAsync("/Sizes/Post", RequestBody.Raw(Padded("Disabled", 9001), RequestBody.UrlEncoded, chunked));
        Assert.Equal(
            (413, "The request body is larger than the limit of 9000 bytes (MaxFormSize)."), (reply.Status, reply.Detail));
        Assert.Equal(128 * 1024 * 1024, new ActionSelectorOptions().MaxFormSize);
    }

    [Theory]
    [InlineData("Sizes", "Lowered", "The form was refused with 413, so none of SizesController.Lowered(bound) runs. "
        + "The request body is larger than the limit of 1000 bytes (RequestSizeLimit).")]
    [InlineData("Sizes", "Unset", "limit of 50000 bytes (MaxRequestBodySize).")]
    [InlineData("Scoped", "Buffered", "limit of 700 bytes (BufferBodyLengthLimit).")]
    [InlineData("Fields", "Tight", "value length limit 100 exceeded.")]
    public async Task The_log_names_the_limit(string controller, string action, string message)
    {
        var app = App(Way.Registered, HttpProtocols.Http1);

        await app.PostAsync(
            $"/{controller}/Post",
            RequestBody.Raw(Padded(action, controller == "Fields" ? 500 : 55_000), RequestBody.UrlEncoded));

        Assert.EndsWith(message, Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_limit_that_a_filter_sets_late_still_holds(Way way)
    {
        var app = App(way, HttpProtocols.Http1);

        Assert.Equal(EchoController.Withheld,
            (await app.PostAsync("/Late/Post", RequestBody.Raw(Padded("Filtered", 301), RequestBody.UrlEncoded))).Outcome);
        Assert.StartsWith(
            "Filtered",
            (await app.PostAsync("/Late/Post", RequestBody.Raw(Padded("Filtered", 300), RequestBody.UrlEncoded))).Outcome);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_lower_ranked_fallback_keeps_its_limits(Way way)
    {
        var app = App(way, HttpProtocols.Http1);
        var files = () => RequestBody.Multipart(RequestBody.File("a", "1"), RequestBody.File("b", "2"));

        // Without registration the fallback is out of the constraint's sight, so it meets its limits as it would alone.
        var expected = (string status) => way == Way.Unregistered ? EchoController.Withheld : status;
        Assert.Equal(
            expected("413"),
            (await app.PostAsync("/Late/Post", RequestBody.Raw(Padded("x", 601), RequestBody.UrlEncoded))).Outcome);
        Assert.Equal(expected("400"), (await app.PostAsync("/Late/Post", "a&b&c&d")).Outcome);
        await CompareAsync(app, "Late", "AnyMethod", 200, files);
        AssertNoFrameworkWarning(app);
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    [InlineData("deflate")]
    public async Task Limits_apply_to_the_inflated_size(string encoding)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var app = App(way, HttpProtocols.Http1);
            HttpContent Body(string action, int size) =>
                RequestBody.Raw(RequestBody.Compress(Padded(action, size), encoding), RequestBody.UrlEncoded, false, encoding);

            await CompareAsync(app, "Sizes", "Lowered", 200, () => Body("Lowered", 1000));
            Assert.Equal(413, (await app.PostAsync("/Sizes/Post", Body("Lowered", 1001))).Status);

            // Under UseMvc the middleware inflates before any action's limit is known, for a lone action too.
            var raised = await app.PostAsync("/Sizes/Post", Body("Raised", 90_000));
            Assert.Contains(way >= Way.UseMvc ? "size limit 50000." : "Raised", raised.Body);
            Assert.Equal(413, (await app.PostAsync("/Scoped/Post", Body("Overrides", 3_000_000))).Status);
            Assert.Equal(400,
                (await app.PostAsync(
                    "/Sizes/Post", RequestBody.Raw(Padded("Unset", 99), RequestBody.UrlEncoded, false, encoding))).Status);
            AssertNoFrameworkWarning(app);
        }
    }

    internal static byte[] Padded(string button, int size) =>
        Encoding.UTF8.GetBytes($"&{button}=".PadLeft(size - 2, 'x').Insert(0, "v="));

    /// <summary>Where the action alone gets the data, selection gives the same answer. Where it does not, a refusal.</summary>
    internal static async Task CompareAsync(TestApp app, string controller, string action, int status, Func<HttpContent> body)
    {
        var alone = await app.PostAsync($"/Alone{controller}/{action}", body());
        var selected = await app.PostAsync($"/{controller}/Post", body());

        Assert.Equal((action, status), (action, selected.Status));
        Assert.Equal(alone.Outcome, status == 200 ? selected.Outcome : EchoController.Withheld);
        Assert.StartsWith(status == 200 ? action : EchoController.Withheld, alone.Outcome);
    }

    private static void AssertNoFrameworkWarning(TestApp app) =>
        Assert.DoesNotContain(app.Logs.Trouble, line => !line.Message.Contains("AddActionSelectors()"));

    private TestApp App(Way way, HttpProtocols protocol) =>
        apps.Get((way, protocol), () => new TestApp(way, SharedApps.ControllersIn<LimitTests>())
        {
            Kestrel = protocol,
            Setup = services => Twins.AddTo(services
                .AddRequestDecompression()
                .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = ServerLimit)),
            Pipeline = web => web.UseRequestDecompression(),
        });

    public class SizesController : EchoController
    {
        [HttpPost, ActionName("Post"), Button, RequestSizeLimit(1000)]
        public Task<string> Lowered(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button]
        public Task<string> Unset(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button, RequestSizeLimit(100_000)]
        public Task<string> Raised(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button, DisableRequestSizeLimit]
        public Task<string> Disabled(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), RequestSizeLimit(4000)]
        public Task<string> Plain(string? bound) => EchoAsync();
    }

    [RequestSizeLimit(2000)]
    public class ScopedController : EchoController
    {
        [HttpPost, ActionName("Post"), Button]
        public Task<string> Inherits(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button, RequestSizeLimit(60_000)]
        public Task<string> Overrides(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button, RequestFormLimits(BufferBody = true, BufferBodyLengthLimit = 700)]
        public Task<string> Buffered(string? bound) => EchoAsync();
    }

    public class FieldsController : EchoController
    {
        [HttpPost, ActionName("Post"), Button, RequestFormLimits(KeyLengthLimit = 4000)]
        public Task<string> LongKeys(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button]
        [RequestFormLimits(
            ValueCountLimit = 5000, MultipartBoundaryLengthLimit = 300, MultipartHeadersCountLimit =
                30, MultipartHeadersLengthLimit = 30_000)]
        public Task<string> ManyFields(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button]
        public Task<string> Unset(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), RequestFormLimits(ValueLengthLimit = 100, MultipartBodyLengthLimit = 1000)]
        public Task<string> Tight(string? bound) => EchoAsync();
    }

    public class UploadController : EchoController
    {
        [HttpPost, ActionName("Post"), Button, RequestSizeLimit(100_000_000)]
        public Task<string> Large(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button]
        public Task<string> Small(string? bound) => EchoAsync();
    }

    public class LateController : EchoController
    {
        [HttpPost, ActionName("Post"), Button, LateLimit]
        public Task<string> Filtered(string? bound) => EchoAsync();

        [ActionName("Post"), RequestSizeLimit(600), RequestFormLimits(ValueCountLimit = 3)]
        public Task<string> AnyMethod(string? bound) => EchoAsync();
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class LateLimitAttribute : Attribute, IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) =>
            context.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = 300;
    }
}
