using System.ComponentModel.DataAnnotations;

namespace ActionSelectors.Tests.ApiExplorer;

/// <summary>A merged operation states a limit only if it holds for every variant, and keeps one that does.</summary>
public sealed class MergedLimitTests(SharedApps apps) : IClassFixture<SharedApps>
{
    public static TheoryData<Generator> Generators => [.. Enum.GetValues<Generator>()];

    [Theory, MemberData(nameof(Generators))]
    public async Task A_route_constraint_stays_only_if_all_have_it(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Equal(LimitsOf(document, "/lone-plain/{code}"), LimitsOf(document, "/some/{code}"));
        Assert.Equal(LimitsOf(document, "/lone-short/{code}"), LimitsOf(document, "/all/{code}"));
        Assert.Equal(generator == Generator.NSwag ? "/" : "/3", LimitsOf(document, "/all/{code}"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task A_models_limits_stay_only_if_all_have_them(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Equal(["query Name string!"], document.Inputs("get", "/models"));
        Assert.Equal(LimitsOf(document, "/lone-model"), LimitsOf(document, "/models"));
        Assert.Equal(["query Name string"], document.Inputs("get", "/one-model"));
        Assert.Equal("/", LimitsOf(document, "/selected"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task A_cookie_is_in_the_description_only(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Empty(document.Inputs("get", "/cookie"));
        Assert.Contains("beta=1", $"{document.Operation("get", "/cookie")["description"]}");
    }

    private static string LimitsOf(Document document, string path)
    {
        var schema = document.Operation("get", path)["parameters"]![0]!["schema"]!;
        return $"{(schema["minLength"]?.GetValue<int>() > 1 ? schema["minLength"] : null)}/{schema["maxLength"]}";
    }

    private Task<Document> GetAsync(Generator generator) => Document.FromAsync(
        apps.Get(0, () => new TestApp(Way.Registered, typeof(Limits))
        {
            Setup = services => Document.AddGenerators(services, companions: true, "v1"),
        }),
        generator);

    public class Person
    {
        [Required, StringLength(9)] public string? Name { get; set; }
    }

    public class Member
    {
        [Required, StringLength(9), RegularExpression("a.*")] public string? Name { get; set; }
    }

    [ApiController]
    public class Limits
    {
        [HttpGet("lone-plain/{code}"), HttpGet("some/{code}")] public void Plain(string code) { }

        [HttpGet("lone-short/{code:maxlength(3)}"), HttpGet("all/{code:maxlength(3)}")] public void Brief(string code) { }

        [HttpGet("some/{code:length(3)}"), HttpGet("all/{code:minlength(2):maxlength(3)}"), QueryValue("full")]
        public void Full(string code) { }

        [HttpGet("lone-model"), HttpGet("models")] public void Find([FromQuery] Person person) { }

        [HttpGet("models"), HttpGet("one-model"), HeaderValue("Cookie", "member=1")]
        public void Own([FromQuery] Member member) { }

        [HttpGet("one-model")] public void None() { }

        [HttpGet("selected")] public void Bound([StringLength(3)] string? q) { }

        [HttpGet("selected"), QueryValue("q")] public void Selected() { }

        [HttpGet("cookie"), HeaderValue("Cookie", "beta=1")] public void Beta() { }
    }
}
