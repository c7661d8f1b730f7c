using System.Text.Json;
using Newtonsoft.Json.Serialization;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>Names as selectors write them, and as the app's naming policy does.</summary>
public sealed class JsonNameTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("""POST /both | {"event_type":1}""", "snake"), InlineData("""POST /both | {"eventType":1}""", "camel")]
    [InlineData("""POST /both | {"event_type":1,"eventType":1}""", "400")]
    [InlineData("""POST /case | {"Type":1}""", "upper"), InlineData("""POST /case | {"type":1}""", "lower")]
    [InlineData("""POST /values | {"event_type":"a"}""", "a"), InlineData("""POST /values | {"event_type":"b"}""", "b")]
    [InlineData("""POST /values | {"EventType":"a","event_type":"c"}""", "a")]
    [InlineData("""POST /values | {"event_type":"a","event_type":"b"}""", "400")]
    [InlineData("""POST /nested | {"the_data":{"kind":1}}""", "kind")]
    [InlineData("""POST /nested | {"TheData":{"id":1}}""", "404")]
    public async Task A_name_as_written_beats_the_naming_policys(string request, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(HooksController))
        {
            Setup = services => services.Configure<JsonOptions>(json =>
            {
                json.JsonSerializerOptions.PropertyNameCaseInsensitive = false;
                json.JsonSerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            }),
        };

        Assert.Equal(expected, (await app.SendAsync(request)).Outcome);
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory]
    [InlineData("""POST /values | {"event_type":"a"}""", "a"), InlineData("""POST /values | {"eventtype":"a"}""", "a")]
    [InlineData("""POST /nested | {"the_data":{"kind":1}}""", "kind")]
    public async Task JsonNets_naming_strategy_counts_too(string request, string expected)
    {
        var snakeCase = new DefaultContractResolver { NamingStrategy = new SnakeCaseNamingStrategy() };
        var app = apps.Get(0, () => new TestApp(Way.Registered, typeof(HooksController))
        {
            AddMvc = services =>
                services.AddControllers().AddNewtonsoftJson(json => json.SerializerSettings.ContractResolver = snakeCase),
        });

        Assert.Equal(expected, (await app.SendAsync(request)).Outcome);
    }

    [Theory]
    [InlineData("""{"eventType":"paid"}""", false, "paid"), InlineData("""{"EventType":"paid"}""", false, "paid")]
    [InlineData("""{"EVENTTYPE":"paid"}""", false, "other"), InlineData("""{"event_type":"paid"}""", true, "paid")]
    [InlineData("""{"EventType":"paid","eventType":"late"}""", false, "400")]
    [InlineData("""{"café":1}""", false, "escaped"), InlineData("""{"a\nb":1}""", false, "newline")]
    [InlineData("""{"anb":1,"cafu00e9":1}""", false, "other")]
    public async Task A_json_name_matches_as_written_or_as_the_app_writes_it(string body, bool isSnakeCase, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(Hooks))
        {
            Setup = services => services.Configure<JsonOptions>(json =>
            {
                json.JsonSerializerOptions.PropertyNameCaseInsensitive = false;
                json.JsonSerializerOptions.PropertyNamingPolicy =
                    isSnakeCase ? JsonNamingPolicy.SnakeCaseLower : JsonNamingPolicy.CamelCase;
            }),
        };

        Assert.Equal(expected, (await app.PostAsync("/hook", RequestBody.Json(body))).Outcome);
    }

    [Theory, InlineData(@"['\x12']"), InlineData(@"['\u12']"), InlineData(@"['a\.b']")]
    public void An_unknown_escape_fails_startup(string path)
    {
        using var app = new TestApp(Way.Registered, Compiler.ControllersOf(
            $$"""public class ShopController { [JsonValue(@"{{path}}")] public void A() { } }"""));

        Assert.Contains("JSON's escapes", Assert.Throws<InvalidOperationException>(() => app.Client).Message);
    }

    public class HooksController
    {
        [HttpPost("both"), JsonValue("event_type")] public string Snake() => "snake";
        [HttpPost("both"), JsonValue("eventType")] public string Camel() => "camel";
        [HttpPost("case"), JsonValue("Type")] public string Upper() => "upper";
        [HttpPost("case"), JsonValue("type")] public string Lower() => "lower";
        [HttpPost("values"), JsonValue("EventType", "a")] public string A() => "a";
        [HttpPost("values"), JsonValue("event_type", "b")] public string B() => "b";
        [HttpPost("nested"), JsonValue("TheData.Kind")] public string Kind() => "kind";
        [HttpPost("nested"), JsonValue("the_data.id")] public string Id() => "id";
    }

    [Route("hook")]
    public class Hooks
    {
        [JsonValue("EventType", "paid")] public string Paid() => "paid";

        [JsonValue(@"['caf\u00e9']")] public string Escaped() => "escaped";

        [JsonValue(@"['a\nb']")] public string Newline() => "newline";

        public string Other() => "other";
    }
}
