using System.Text;
using CsCheck;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.WebUtilities;
using static ActionSelectors.Tests.Support.RequestBody;

namespace ActionSelectors.Tests.Matching.Bodies;

public sealed class BodyTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private static readonly string Large = new('x', 100_000);

    private static readonly Dictionary<string, (byte[] Bytes, string Type, string Action)> Forms = new()
    {
        ["urlencoded"] = ("a=1&Save="u8.ToArray(), UrlEncoded, "Save"),
        ["charset"] = ("a=1&Save="u8.ToArray(), UrlEncoded + " ;charset=\"UTF-8\"", "Save"),
        ["unknown charset"] = ("a=1&Save="u8.ToArray(), UrlEncoded + "; charset=klingon", "Save"),
        ["upper case"] = ("a=1&Save="u8.ToArray(), UrlEncoded.ToUpperInvariant(), "Save"),
        ["non-ASCII, escaped"] = ("n%C3%A4me=%E6%9D%B1%E4%BA%AC&L%C3%96SCHEN=%E2%9C%93"u8.ToArray(), UrlEncoded, "Remove"),
        ["non-ASCII, raw"] = ("näme=東京&löschen="u8.ToArray(), UrlEncoded, "Remove"),
        ["Latin-1"] = (Encoding.Latin1.GetBytes("näme=é&löschen="), UrlEncoded + "; charset=iso-8859-1", "Remove"),
        ["bad escapes"] = ("a=%zz%&Save=%"u8.ToArray(), UrlEncoded, "Save"),
        ["large"] = (Encoding.UTF8.GetBytes($"a={Large}&Save="), UrlEncoded, "Save"),
        ["empty"] = ([], UrlEncoded, "Plain"),
        ["multipart, upper case"] = (MultipartBytes(Field("Save")), "Multipart/Form-Data; BOUNDARY=\"----b0undary\"", "Save"),
        ["multipart, non-ASCII"] =
            (MultipartBytes(Field("näme", "東京"), File("f", "é", "résumé.txt"), Field("Löschen")), MultipartType, "Remove"),
        ["empty file input"] = (MultipartBytes(File("f", "", ""), Field("Save")), MultipartType, "Save"),
        ["empty file"] = (MultipartBytes(File("f", ""), Field("Save")), MultipartType, "Save"),
        ["button before files"] =
            (MultipartBytes(Field("Save"), File("f", Large), File("f", Large + "y")), MultipartType, "Save"),
        ["button after files"] = (MultipartBytes(File("f", "1"), File("g", Large), Field("Save")), MultipartType, "Save"),
        ["no parts"] = (MultipartBytes(), MultipartType, "Plain"),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory, MemberData(nameof(FormNames))]
    public async Task The_action_gets_what_it_would_get_alone(string name)
    {
        var (bytes, type, action) = Forms[name];
        foreach (var (way, protocol) in new[] { (Way.Registered, HttpProtocols.Http1), (Way.Registered, HttpProtocols.Http2),
            (Way.Unregistered, HttpProtocols.Http1) })
        {
            await LimitTests.CompareAsync(App(way, protocol), "Orders", action, 200, () => Raw(bytes, type));
            await LimitTests.CompareAsync(App(way, protocol), "Orders", action, 200, () => Raw(bytes, type, chunked: true));
        }
    }

    [Theory]
    [InlineData("a=%00secret&Save=", UrlEncoded, null)]
    [InlineData("Save=", UrlEncoded + "; charset=utf-7", null)]
    [InlineData("Save=", UrlEncoded + "; charset=\"secret", null)]
    [InlineData("Save=", "multipart/form-data", null)]
    [InlineData("secret", MultipartType, null)]
    [InlineData("------b0undary\r\nContent-Disposition: form-data; name=\"Save\"\r\n\r\nsecret", MultipartType, null)]
    [InlineData("------b0undary\r\nContent-Disposition: ;secret\r\n\r\n\r\n------b0undary--", MultipartType, null)]
    [InlineData("------b0undary\r\nsecret limit 5 exceeded.\r\n\r\n\r\n------b0undary--", MultipartType, null)]
    [InlineData("secret", UrlEncoded, "compress")]
    [InlineData("secret", UrlEncoded, "identity, GZIP")]
    public async Task An_unreadable_form_is_400_and_never_runs_the_fallback(string body, string type, string? encoding)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var app = App(way);

            var reply = await app.PostAsync("/Orders/Post", Raw(Encoding.UTF8.GetBytes(body), type, false, encoding));

            Assert.Equal(400, reply.Status);
            Assert.StartsWith(encoding is null ? "The form is malformed" : "The form has a Content-Encoding", reply.Detail);
            Assert.DoesNotContain("secret", reply.Body + Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
        }
    }

    [Fact]
    public async Task A_name_that_binding_would_throw_on_is_400()
    {
        var app = App(Way.Registered);

        Assert.Equal(500, (await app.PostAsync("/AloneOrders/Save", "Save=&a[0].b[1")).Status);
        Assert.Equal("A field's name has a '[' without a ']'.", (await app.PostAsync("/Orders/Post", "Save=&a[0].b[1")).Detail);
        Assert.Equal(400, (await app.PostAsync("/Orders/Post", "Save=&[")).Status);
        await LimitTests.CompareAsync(app, "Orders", "Save", 200, () => Form("Save=&a[0].b[1]=&[]="));
        await LimitTests.CompareAsync(app, "Orders", "Save", 200, () => Multipart(Field("Save"), File("a[", "x")));
        await LimitTests.CompareAsync(app, "Raw", "Stream", 200, () => Form("Stream=&a["));
    }

    [Fact]
    public async Task A_charset_in_Content_Encoding_is_ignored() =>
        await LimitTests.CompareAsync(
            App(Way.Registered), "Orders", "Save", 200, () => Raw("Save="u8.ToArray(), UrlEncoded, false, "UTF-8"));

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task The_action_can_read_the_whole_body_itself(Way way)
    {
        var app = App(way);
        foreach (var size in new[] { 10, 100_000 })
        {
            foreach (var action in new[] { "Stream", "Pipe", "Sections" })
            {
                await LimitTests.CompareAsync(app, "Raw", action, 200, () => Multipart(File("f", Large[..size]), Field(action)));
            }

            await LimitTests.CompareAsync(app, "Raw", "Stream", 200, () => Form($"a={Large[..size]}&Stream="));
            await LimitTests.CompareAsync(app, "Raw", "Pipe", 200, () => Form($"a={Large[..size]}&Pipe="));
            await LimitTests.CompareAsync(app, "Raw", "Rewind", 200, () => Form($"a={Large[..size]}&Rewind="));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Buffering_middleware_sees_the_body_before_or_after_routing(bool before)
    {
        var seen = new System.Collections.Concurrent.ConcurrentQueue<string>();
        void Buffer(WebApplication web) => web.Use(async (context, next) =>
        {
            context.Request.EnableBuffering();
            var body = context.Request.Body;
            seen.Enqueue(await EchoController.HashAsync(body));
            body.Position = 0;
            await next(context);
        });
        await using var app = new TestApp(Way.Registered, typeof(OrdersController), typeof(RawController))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = Twins.AddTo,
            BeforeRouting = before ? Buffer : null,
            Pipeline = before ? null : Buffer,
        };

        await LimitTests.CompareAsync(app, "Orders", "Save", 200, () => Multipart(File("f", Large), Field("Save")));
        Assert.Single(seen.Distinct());
        await LimitTests.CompareAsync(app, "Raw", "Stream", 200, () => Form("Stream="));
        await LimitTests.CompareAsync(app, "Orders", "Plain", 200, () => Form("a=1"));
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task A_form_that_middleware_has_read_is_used(Way way)
    {
        await using var app = new TestApp(way, typeof(OverriddenController))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = Twins.AddTo,
            BeforeRouting = web => web.UseHttpMethodOverride(new() { FormFieldName = "_method" }),
        };

        await LimitTests.CompareAsync(app, "Overridden", "Save", 200, () => Form("_method=PUT&Save="));
        await LimitTests.CompareAsync(
            app, "Overridden", "Save", 200, () => Multipart(Field("_method", "PUT"), File("f", Large), Field("Save")));
        Assert.Equal(413, (await app.PostAsync("/Overridden/Post", $"_method=PUT&Small={Large}")).Status);
        Assert.Equal(405, (await app.PostAsync("/Overridden/Post", "Save=")).Status);
    }

    [Theory]
    [InlineData("drain", "The body was read before routing and not kept. Middleware that reads it must call EnableBuffering().")]
    [InlineData("fail", "Form value count limit 1024 exceeded.")]
    [InlineData("restrict", "Form value count limit 2 exceeded.")]
    public async Task What_earlier_middleware_did_to_the_form_is_not_an_absent_button(string what, string detail)
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController))
        {
            Kestrel = HttpProtocols.Http1,
            BeforeRouting = web => web.Use(async (context, next) =>
            {
                if (what == "restrict")
                {
                    context.Features.Set<Microsoft.AspNetCore.Http.Features.IFormFeature>(
                        new Microsoft.AspNetCore.Http.Features.FormFeature(context.Request, new() { ValueCountLimit = 2 }));
                }
                else
                {
                    await Record.ExceptionAsync(
                        () => what == "drain" ? context.Request.Body.CopyToAsync(Stream.Null) : context.Request.ReadFormAsync());
                }

                await next(context);
            }),
        };

        Assert.Equal(
            detail, (await app.PostAsync("/Orders/Post", "Save=" + string.Concat(Enumerable.Repeat("&a=1", 1100)))).Detail);
        Assert.Equal("Plain", (await app.PostAsync("/Orders/Post", "")).Outcome);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Truncated_and_mutated_bodies_never_give_500(Way way)
    {
        var app = App(way);
        var random = new PCG(3, 20261220);
        var small = Forms.Values.Where(form => form.Bytes.Length is > 0 and < 1000).ToArray();
        var statuses = new HashSet<int>();
        var cases = Gen.Select(
            Gen.OneOf(small), Gen.OneOf<string?>(null, null, "gzip", "br"), Gen.Int[0, 3],
            Gen.Select(Gen.Int[0, 999], Gen.Byte).Array[0, 4], Gen.Bool);

        foreach (var (form, encoding, cut, edits, chunked) in cases.Array[700].Generate(random, null, out _))
        {
            var bytes = encoding is null ? [.. form.Bytes] : Compress(form.Bytes, encoding);
            Array.ForEach(edits, edit => bytes[edit.Item1 % bytes.Length] = edit.Item2);
            bytes = cut == 0 ? bytes[..(int)random.Next((uint)bytes.Length)] : bytes;

            statuses.Add((await app.PostAsync("/Orders/Post", Raw(bytes, form.Type, chunked, encoding))).Status);
        }

        Assert.All(app.Logs.All, line => Assert.False(line.Level >= LogLevel.Error, line.Exception?.ToString()));
        Assert.Equal([200, 400], statuses.Order());
    }

    private TestApp App(Way way, HttpProtocols protocol = HttpProtocols.Http1) => apps.Get(
        (way, protocol),
        () => new TestApp(way, typeof(OrdersController), typeof(RawController))
        {
            Kestrel = protocol,
            Setup = services => Twins.AddTo(services.AddRequestDecompression()),
            Pipeline = web => web.UseRequestDecompression(),
        });

    public class OrdersController : EchoController
    {
        [HttpPost, ActionName("Post"), Button]
        public Task<string> Save(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post"), Button("Löschen")]
        public Task<string> Remove(string? bound) => EchoAsync();

        [HttpPost, ActionName("Post")]
        public Task<string> Plain(string? bound) => EchoAsync();
    }

    public class OverriddenController : EchoController
    {
        [HttpPut, ActionName("Post"), Button]
        public Task<string> Save(string? bound) => EchoAsync();

        [HttpPut, ActionName("Post"), Button, RequestSizeLimit(1000)]
        public Task<string> Small(string? bound) => EchoAsync();
    }

    public class RawController : EchoController
    {
        [HttpPost, ActionName("Post"), Button]
        public async Task<string> Stream() => $"Stream {await HashAsync(Request.Body)}";

        [HttpPost, ActionName("Post"), Button]
        public async Task<string> Pipe() => $"Pipe {await HashAsync(Request.BodyReader.AsStream())}";

        [HttpPost, ActionName("Post"), Button]
        public async Task<string> Rewind()
        {
            Request.EnableBuffering();
            var form = await Request.ReadFormAsync();
            var length = Request.Body.Seek(0, SeekOrigin.End);
            Request.Body.Seek(-7, SeekOrigin.Current);
            var tail = new byte[7];
            Request.Body.ReadExactly(tail, 0, 7);
            Request.Body.Seek(0, SeekOrigin.Begin);
            return $"Rewind {form.Count} {length} {Encoding.UTF8.GetString(tail)} {await HashAsync(Request.Body)}";
        }

        [HttpPost, ActionName("Post"), Button]
        public async Task<string> Sections()
        {
            var text = "Sections";
            var reader = new MultipartReader("----b0undary", Request.Body);
            while (await reader.ReadNextSectionAsync() is { } section)
            {
                text += $" {section.ContentDisposition} {await HashAsync(section.Body)}";
            }

            return text;
        }
    }
}
