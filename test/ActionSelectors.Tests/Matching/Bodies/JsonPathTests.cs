using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.Formatters;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>Which bodies are JSON, and what a path finds in them.</summary>
public sealed class JsonPathTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private static readonly string[] Names = ["a", "b", "0", "1", "x.y", "it's", "é"];

    [Theory]
    [InlineData("""[{"eventType":"X"}]""", "event grid")]
    [InlineData("""[{"eventType":"Y"},{"eventType":"X"}]""", "other")]
    [InlineData("""{"0":{"eventType":"X"}}""", "other")]
    [InlineData("""{"entry":[{"id":1,"changes":[{"field":"messages"}]}]}""", "whatsapp")]
    [InlineData("""{"entry":[{"id":7}]}""", "seventh")]
    [InlineData("""{"entry":{"0":{"id":7}}}""", "seventh")]
    [InlineData("""{"@odata.type":"#message"}""", "graph")]
    [InlineData("""{"message":{"photo":[1]}}""", "photo")]
    [InlineData("""{"message":{"text":"hi"}}""", "message")]
    public async Task A_path_reaches_into_arrays_and_odd_names(string json, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var app = apps.Get(way, () => new TestApp(way, typeof(Hooks)));
            Assert.Equal((way, expected), (way, (await app.PostAsync("/hook", RequestBody.Json(json))).Outcome));
        }
    }

    [Theory, InlineData("a[*]"), InlineData("a.*"), InlineData("$..a"), InlineData("a[?(@.b)]"), InlineData("a[-1]")]
    [InlineData("a[0]b"), InlineData("['a"), InlineData("a."), InlineData("$.")]
    public void Anything_else_is_a_misdeclaration_that_shows_what_is_allowed(string path)
    {
        using var app = new TestApp(Way.Registered)
        {
            Environment = "Development",
            Pipeline = web => web.MapPost("/", () => "").RequireJsonValue(path),
        };

        Assert.Contains("\"[0].type\"", Assert.Throws<InvalidOperationException>(() => app.Client).Message);
    }

    [Fact]
    public async Task A_path_finds_what_JsonDocument_finds()
    {
        var random = new Random(19);
        var documents = Enumerable.Range(0, 60).Select(_ => RandomValue(random, depth: 0)!.ToJsonString()).ToList();
        var cases = documents.SelectMany(json => Enumerable.Range(0, 8).Select(_ => RandomPath(random, json))).ToList();
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                RequestDelegate Answer(string text) => context => context.Response.WriteAsync(text);
                foreach (var (i, (_, path, value)) in cases.Index())
                {
                    var text = value?.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? "" : value?.ToString();
                    web.MapPost($"/{i}", Answer("absent"));
                    web.MapPost($"/{i}", Answer("present")).RequireJsonValue(path);
                    web.MapPost($"/{i}", Answer("equal")).RequireJsonValue(path, text ?? "");
                }
            },
        };
        var outcomes = new List<string>();

        foreach (var (i, (json, path, value)) in cases.Index())
        {
            var expected = value?.ValueKind switch
            {
                null or JsonValueKind.Null => "absent",
                JsonValueKind.Object or JsonValueKind.Array => "present",
                _ => "equal",
            };

            // The window holds 16 KB, so the padding puts its edge anywhere in the document.
            var padding = new string(' ', i % 2 == 0 ? 0 : (16 * 1024) - random.Next(Math.Min(json.Length, 300)));
            Assert.Equal((path, expected), (path, (await app.PostAsync($"/{i}", RequestBody.Json(padding + json))).Outcome));
            outcomes.Add(expected);
        }

        Assert.Equal(3, outcomes.CountBy(outcome => outcome).Count(kind => kind.Value > 30));
    }

    [Theory, InlineData(Way.Registered, false), InlineData(Way.Registered, true), InlineData(Way.Unregistered, false)]
    public async Task If_the_twin_binds_the_property_the_selector_saw_it(Way way, bool isJsonNet)
    {
        await using var app = new TestApp(way, typeof(Payments))
        {
            AddMvc = services => (isJsonNet ? services.AddControllers().AddNewtonsoftJson() : services.AddControllers())
                .AddMvcOptions(
                    mvc => mvc.InputFormatters.OfType<TextInputFormatter>().Last().SupportedMediaTypes.Add("text/plain")),
        };
        var random = new Random(19);
        string[] types =
            ["application/json", "APPLICATION/JSON", "text/json", "application/a+json", "text/plain", "text/csv", "json"];
        string[] tails =
        [
            "", "", ", application/json", ", charset=utf-8", "; charset: utf-8", "; charset=utf8", ";charset=\"utf-8\"",
            "; charset=utf-16", ";", " ", "; v=1", "; charset=", " x", "; charset=\"", "/x",
        ];
        var bound = 0;

        for (var i = 0; i < 400; i++)
        {
            var type = random.GetItems(types, 1)[0] + string.Concat(random.GetItems(tails, 2));
            var bytes = (type.Contains("utf-16") && random.Next(2) == 0 ? Encoding.Unicode : Encoding.UTF8)
                .GetBytes("""{"type":"paid"}""");
            var lone = await SendAsync(app, "/lone", bytes, type);
            if (lone == "paid" || (lone == "415" && type == "application/json; charset=utf8"))
            {
                Assert.Equal((type, lone), (type, await SendAsync(app, "/pay", bytes, type)));
                bound++;
            }
        }

        Assert.True(bound > 100, $"Only {bound} requests were bound.");
        Assert.Equal("415", await SendAsync(app, "/pay", """{"type":"paid"}"""u8.ToArray(), "application/json; charset=utf8"));
    }

    [Fact]
    public async Task Case_and_depth_are_those_of_the_apps_binding()
    {
        await using var exact = new TestApp(Way.Registered, typeof(Payments))
        {
            Setup = services =>
                services.Configure<JsonOptions>(json => json.JsonSerializerOptions.PropertyNameCaseInsensitive = false),
        };
        await using var deep = new TestApp(Way.Registered, typeof(Payments))
        {
            AddMvc = services => services.AddControllers().AddNewtonsoftJson(json => json.SerializerSettings.MaxDepth = 128),
        };
        string Nested(int depth) => $$"""POST /pay | {"type":"paid","a":{{new string('[', depth)}}{{new string(']', depth)}}}""";

        Assert.Equal("other", (await exact.SendAsync("""POST /pay | {"TYPE":"paid"}""")).Outcome);
        Assert.Equal("paid", (await exact.SendAsync("""POST /pay | {"TYPE":"no","type":"paid"}""")).Outcome);
        Assert.Equal("paid", (await deep.SendAsync(Nested(70))).Outcome);
        Assert.Contains("deeper than 128", (await deep.SendAsync(Nested(200))).Detail);
    }

    private static async Task<string> SendAsync(TestApp app, string url, byte[] bytes, string type)
    {
        try
        {
            return (await app.PostAsync(url, RequestBody.Raw(bytes, type))).Outcome;
        }
        catch (Exception exception) when (url == "/lone" && exception is ArgumentException)
        {
            // The framework throws on some of these content types.
            return "500";
        }
    }

    private static JsonNode? RandomValue(Random random, int depth) => random.Next(depth == 0 ? 2 : 6) switch
    {
        0 when depth < 4 => new JsonObject(Names.Where(_ => random.Next(2) == 0)
            .Select(name => KeyValuePair.Create(name, RandomValue(random, depth + 1)))),
        1 when depth < 4 => new JsonArray([.. Enumerable.Range(0, random.Next(4)).Select(_ => RandomValue(random, depth + 1))]),
        2 => random.Next(100),
        3 => random.Next(2) == 0 ? null : true,
        _ => random.Next(8) == 0 ? string.Concat(Enumerable.Repeat("a\"é", 3000)) : $"text{random.Next(100)}",
    };

    // It mostly follows the document, and sometimes goes astray.
    private static (string Json, string Path, JsonElement? Value) RandomPath(Random random, string json)
    {
        JsonElement? value = JsonElement.Parse(json);
        var path = "$";
        do
        {
            var present = value?.ValueKind == JsonValueKind.Object
                ? value.Value.EnumerateObject().Select(p => p.Name).ToArray()
                : [];
            var name = random.GetItems(
                value?.ValueKind == JsonValueKind.Array ? ["0", "1", "2"] : present.Length > 0 ? present : Names, 1)[0];
            var isNumber = int.TryParse(name, out var index);
            var isIndex = isNumber && random.Next(2) == 0;
            path += isIndex ? $"[{name}]" : name.Contains('.')
                || random.Next(2) == 0 ? $"['{name.Replace("'", "\\'")}']" : $".{name}";
            value = value switch
            {
                { ValueKind: JsonValueKind.Array } array when isNumber && index < array.GetArrayLength() => array[index],
                { ValueKind: JsonValueKind.Object } item when !isIndex && item.TryGetProperty(name, out var property) => property,
                _ => null,
            };
        }
        while (random.Next(100) < (value?.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? 70 : 5));

        return (json, path, value);
    }

    public sealed record Payment(string? Type);

    public class Payments
    {
        [HttpPost("lone")]
        public string? Lone([FromBody] Payment? payment) => payment?.Type ?? "unbound";

        [HttpPost("pay"), JsonValue("type", "paid")]
        public string? Paid([FromBody] Payment? payment) => payment?.Type ?? "unbound";

        [HttpPost("pay")]
        public string Other() => "other";
    }

    [Route("hook")]
    public class Hooks
    {
        [JsonValue("[0].eventType", "X")]
        public string EventGrid() => "event grid";

        [JsonValue("$.entry[0].changes[0].field", "messages")]
        public string WhatsApp() => "whatsapp";

        [JsonValue("entry.0.id", "7")]
        public string Seventh() => "seventh";

        [JsonValue("['@odata.type']", "#message")]
        public string Graph() => "graph";

        [JsonValue("message")]
        public string Message() => "message";

        [JsonValue("message.photo")]
        public string Photo() => "photo";

        public string Other() => "other";
    }
}
