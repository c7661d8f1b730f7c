using System.Text;
using System.Text.Json;
using CsCheck;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using static ActionSelectors.Tests.Support.RequestBody;

namespace ActionSelectors.Tests.Matching.Bodies;

public sealed class JsonTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const string Type = "application/json";
    private const string Paid = """{"note":"é東京","type":"invoice.paid"}""";

    private static readonly string Long = string.Concat(Enumerable.Repeat("""aé\"\\\u00e9\n東""", 9_000));

    private static readonly Dictionary<string, (byte[] Bytes, string Type)> Documents = new()
    {
        ["plain"] = (Utf8(Paid), Type),
        ["charset"] = (Utf8(Paid), "Application/JSON ; charset=UTF-8"),
        ["suffix"] = (Utf8(Paid), "application/cloudevents+json"),
        ["text"] = (Utf8(Paid), "text/json"),
        ["byte order mark"] = ([.. Encoding.UTF8.Preamble, .. Utf8(Paid)], Type),
        ["UTF-16"] = (Encoding.Unicode.GetBytes(Paid), Type + "; charset=utf-16"),
        ["UTF-16 with a mark"] = ([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Paid)], Type + "; charset=utf-16"),
        ["escapes"] = (Utf8("""{"\u0054ype":"invoice\u002epaid"}"""), Type),
        ["long string"] = (Utf8($$"""{"note":"{{Long}}","type":"invoice.paid"}"""), Type),
        ["long name"] = (Utf8($$"""{"a":1, "{{Long}}":"x","type":"invoice.paid"}"""), Type),
        ["long space"] = (Utf8($$"""{"a":1,{{new string(' ', 70_000)}}"type":"invoice.paid"}"""), Type),
        ["nested namesake"] = (Utf8("""{"a":{"type":"x"},"b":[{"type":"y"}],"type":"invoice.paid"}"""), Type),
    };

    public static TheoryData<string> Names => [.. Documents.Keys];

    [Theory]
    [InlineData("""{"type":"invoice.paid"}""", "Paid")]
    [InlineData("""{"TYPE":"Invoice.Paid"}""", "Paid")]
    [InlineData("""{"type":"invoice.sent"}""", "Invoice")]
    [InlineData("""{"type":null}""", "Other")]
    [InlineData("""{"type":["invoice.paid"]}""", "Other")]
    [InlineData("""{"data":{"object":{"total":12.50}}}""", "Total")]
    [InlineData("""{"data":{"object":{"total":12.5}}}""", "Other")]
    [InlineData("""{"data":[{"object":{"total":12.50}}]}""", "Other")]
    [InlineData("""{"data":{},"object":{"total":12.50}}""", "Other")]
    [InlineData("""{"data.object.total":12.50}""", "Other")]
    [InlineData("""{"test":true}""", "Test")]
    [InlineData("""{"error":{}}""", "Error")]
    [InlineData("""{"error":null}""", "Other")]
    [InlineData("""{"other":1,"other":2}""", "Other")]
    [InlineData("""{"type":"x","Type":"invoice.paid"}""", "400")]
    [InlineData("""{"type":null,"type":"invoice.paid"}""", "400")]
    [InlineData("""{"data":{},"data":{"object":{"total":12.50}}}""", "400")]
    [InlineData("""{"type":"invoice.paid"} x""", "400")]
    [InlineData("""{"type":"invoice.paid",}""", "400")]
    [InlineData("""{"type":"\ud800"}""", "400")]
    [InlineData("""{"type":"invoice.paid","test":true}""", "400")]
    [InlineData("type=invoice.paid", "Other")]
    [InlineData("-", "Other")]
    public Task A_property_selects(string body, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, typeof(Events)), $"POST /events | {body}", expected);

    [Theory, MemberData(nameof(Names))]
    public async Task The_action_gets_what_it_would_get_alone(string name)
    {
        var (bytes, type) = Documents[name];
        foreach (var (way, protocol) in new[] { (Way.Registered, HttpProtocols.Http1), (Way.Registered, HttpProtocols.Http2),
            (Way.Unregistered, HttpProtocols.Http1) })
        {
            foreach (var (chunked, encoding) in new[] { (false, null), (true, null), (false, "gzip") })
            {
                HttpContent Body() => Raw(encoding is null ? bytes : Compress(bytes, encoding), type, chunked, encoding);
                await LimitTests.CompareAsync(App(way, protocol), "Hooks", "Paid", 200, Body);
                await LimitTests.CompareAsync(App(way, protocol), "Signed", "Paid", 200, Body);
            }
        }
    }

    [Theory]
    [InlineData("small", 900, 200)]
    [InlineData("small", 1100, 413)]
    [InlineData("invoice.paid", 1100, 200)]
    [InlineData("invoice.paid", 400_000, 413)]
    public async Task The_winner_is_held_to_its_own_size_limit(string type, int size, int status)
    {
        foreach (var chunked in new[] { false, true })
        {
            var body = Raw(Utf8($$"""{"note":"{{new string('x', size)}}","type":"{{type}}"}"""), Type, chunked);
            Assert.Equal(status, (await App(Way.Registered).PostAsync("/Hooks/Post", body)).Status);
        }
    }

    [Theory]
    [InlineData("""{/* a */"type":"invoice.paid",}""", false, false)]
    [InlineData("""{/* a */"type":"invoice.paid",}""", true, true)]
    [InlineData("31", false, true)]
    [InlineData("32", false, false)]
    [InlineData("99", true, true)]
    [InlineData("100000", true, false)]
    public async Task It_accepts_what_the_apps_binding_accepts(string body, bool isLenient, bool isAccepted)
    {
        await using var app = new TestApp(Way.Registered, typeof(HooksController))
        {
            Setup = services => Twins.AddTo(services.Configure<JsonOptions>(json =>
            {
                if (isLenient)
                {
                    var options = json.JsonSerializerOptions;
                    (options.MaxDepth, options.AllowTrailingCommas, options.ReadCommentHandling) =
                        (100, true, JsonCommentHandling.Skip);
                }
            })),
        };
        body = int.TryParse(body, out var depth)
            ? $$"""{"type":"invoice.paid","a":{{new string('[', depth)}}{{new string(']', depth)}}}"""
            : body;

        await LimitTests.CompareAsync(app, "Hooks", "Paid", isAccepted ? 200 : 400, () => Json(body));
    }

    [Fact]
    public async Task A_refusal_names_the_cause_and_quotes_nothing()
    {
        var app = App(Way.Registered);

        Assert.Equal(
            "The JSON body is malformed, or nested deeper than 32 levels, at line 2.",
            (await app.PostAsync("/Hooks/Post", Json("{\n secret"))).Detail);
        Assert.Equal("The JSON property 'type' appears twice.",
            (await app.PostAsync("/Hooks/Post", Json("""{"type":1,"TYPE":2}"""))).Detail);
        Assert.Equal(415, (await app.PostAsync("/Hooks/Post", Raw(Utf8(Paid), Type + "; charset=klingon"))).Status);
        Assert.Equal(400, (await app.PostAsync("/Hooks/Post", Json($$"""{"a":"\x{{Long}}"}"""))).Status);
        Assert.Equal("Other", (await app.PostAsync("/Hooks/Post", Raw([], Type, chunked: true))).Outcome);
        Assert.DoesNotContain(app.Logs.Ours(LogLevel.Information), line => line.Message.Contains("secret"));
    }

    [Fact]
    public async Task It_agrees_with_JsonDocument_and_mutated_bodies_never_give_500()
    {
        var random = new PCG(6, 20261220);
        var name = Gen.OneOf("\"a\"", "\"A\"", "\"b\"", "\"\\u0062\"", "\"c\"", "\"d\"", "\"e\"", "\"a.b\"", "\"é\"");
        var padding = Gen.Int[0, 40]
            .Select(n => n < 39 ? "" : new string('x', 16_300 + (int)random.Next(90)) + "\\u0041\\\\\\\"");
        var scalar = Gen.OneOf(
            Gen.OneOf("1", "1.0", "true", "null", "\"1\"", "\"\\u0031\"", "[1]", "[{\"b\":1}]"),
            padding.Select(text => $"\"{text}\""));
        Gen<string> ObjectOf(Gen<string> value) =>
            Gen.Select(name, value, (n, v) => $"{n}: {v}").Array[0, 3].Select(pairs => $"{{{string.Join(", ", pairs)}}}");
        var documents = ObjectOf(Gen.OneOf(scalar, ObjectOf(Gen.OneOf(scalar, scalar, ObjectOf(scalar)))));
        await using var app = new TestApp(Way.Registered)
        {
            AddMvc = null,
            Pipeline = web =>
            {
                web.MapPost("/", () => "one").RequireJsonValue("a.b", "1");
                web.MapPost("/", () => "any").RequireJsonValue("a.b");
                web.MapPost("/", () => "none");
            },
        };
        var outcomes = new HashSet<string>();

        foreach (var (text, edits) in Gen.Select(documents, Gen.Select(Gen.Int[0, 99_999], Gen.Byte[0, 127]).Array[0, 1])
            .Array[4000].Generate(random, null, out _))
        {
            var bytes = Utf8(text);
            Array.ForEach(edits, edit => bytes[edit.Item1 % bytes.Length] = edit.Item2);
            if (System.Text.Unicode.Utf8.IsValid(bytes))
            {
                var outcome = (await app.PostAsync("/", Raw(bytes, Type))).Outcome;
                Assert.True(Reference(bytes) == outcome, $"{outcome} for {Encoding.UTF8.GetString(bytes)}");
                outcomes.Add(outcome);
            }
            else
            {
                Assert.NotEqual(500, (await app.PostAsync("/", Raw(bytes, Type))).Status);
            }
        }

        Assert.Equal(["400", "any", "none", "one"], outcomes.Order());
    }

    private static string Reference(byte[] bytes)
    {
        try
        {
            var element = JsonElement.Parse(bytes);
            foreach (var name in "ab")
            {
                var found = element.ValueKind == JsonValueKind.Object
                    ? element.EnumerateObject().Where(p => p.Name.Equals($"{name}", StringComparison.OrdinalIgnoreCase)).ToList()
                    : [];
                if (found.Count != 1)
                {
                    return found.Count == 0 ? "none" : "400";
                }

                element = found[0].Value;
            }

            return element.ValueKind == JsonValueKind.Null ? "none" : element.ToString() == "1" ? "one" : "any";
        }
        catch (JsonException)
        {
            return "400";
        }
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private TestApp App(Way way, HttpProtocols protocol = HttpProtocols.Http1) => apps.Get(
        (way, protocol),
        () => new TestApp(way, typeof(HooksController), typeof(SignedController))
        {
            Kestrel = protocol,
            Setup = services => Twins.AddTo(services.AddRequestDecompression()),
            Pipeline = web => web.UseRequestDecompression(),
        });

    public sealed record Notice(string Type, string? Note);

    [Route("events")]
    public class Events
    {
        [HttpPost, JsonValue("type", "invoice.paid")] public string Paid() => "Paid";

        [HttpPost, JsonValue("type", "invoice.", Match = ValueMatch.Prefix)] public string Invoice() => "Invoice";

        [HttpPost, JsonValue("data.object.total", "12.50")] public string Total() => "Total";

        [HttpPost, JsonValue("test", "true")] public string Test() => "Test";

        [HttpPost, JsonValue("error")] public string Error() => "Error";

        [HttpPost] public string Other() => "Other";
    }

    [RequestSizeLimit(300_000)]
    public class HooksController : ControllerBase
    {
        [HttpPost, ActionName("Post"), JsonValue("type", "invoice.paid")]
        public string Paid([FromBody] Notice sent) => ModelState.IsValid ? $"Paid {sent}" : EchoController.Withheld;

        [HttpPost, ActionName("Post"), JsonValue("type", "small"), RequestSizeLimit(1000)]
        public string Small() => "Small";

        [HttpPost, ActionName("Post")]
        public string Other() => "Other";
    }

    public class SignedController : ControllerBase
    {
        [HttpPost, ActionName("Post"), JsonValue("type", "invoice.paid")]
        public async Task<string> Paid() => $"Paid {await EchoController.HashAsync(Request.Body)}";
    }
}
