using Microsoft.OpenApi;

namespace ActionSelectors.Tests.ApiExplorer;

/// <summary>What the generators of .NET 10 and 11 do differently.</summary>
public sealed class VersionTests
{
    public static TheoryData<Generator> Generators => [.. Enum.GetValues<Generator>()];

    [Theory, MemberData(nameof(Generators))]
    public async Task Values_that_are_no_names_are_listed_as_they_are(Generator generator)
    {
        await using var app = Create(web =>
        {
            web.MapGet("/formats", () => "").RequireQueryValue("format", "v2", "csv", "json-ld");
            web.MapGet("/alike", () => "").RequireQueryValue("name", "a.b", "a b");
        });

        var document = await Document.FromAsync(app, generator);

        Assert.Equal(["query format csv|json-ld|v2!"], document.Inputs("get", "/formats"));
        Assert.Equal(["query name string!"], document.Inputs("get", "/alike"));
    }

#if NET11_0_OR_GREATER
    [Fact]
    public async Task A_path_that_starts_with_a_tilde_is_described()
    {
        await using var app = Create(web => web.MapGet("/~{user}", (string user) => user).RequireQueryValue("all"));

        Assert.Contains("query all string!", (await Document.FromAsync(app, Generator.BuiltIn)).Inputs("get", "/~{user}"));
    }
#endif

    [Theory, InlineData(false), InlineData(true)]
    public async Task Events_beside_JSON_are_described_as_when_alone(bool companions)
    {
        static Microsoft.AspNetCore.Http.HttpResults.ServerSentEventsResult<int> Events() =>
            TypedResults.ServerSentEvents(AsyncEnumerable.Range(0, 1));

        await using var app = Create(
            web =>
            {
                web.MapGet("/lone", Events);
                web.MapGet("/both", Events).RequireAcceptHeader("text/event-stream");
                web.MapGet("/both", () => 1.5);
            },
            companions);

        foreach (var generator in Enum.GetValues<Generator>())
        {
            Assert.StartsWith("200", (await Document.FromAsync(app, generator)).Responses("get", "/both"));
        }

        var document = await Document.FromAsync(app, Generator.BuiltIn, version: Enum.GetValues<OpenApiSpecVersion>().Max());
        Assert.Equal(KeysOfEvents("/lone"), KeysOfEvents("/both"));
        Assert.Equal([Environment.Version.Major == 10 ? "schema" : "itemSchema"], KeysOfEvents("/both"));

        IEnumerable<string> KeysOfEvents(string path) =>
            document.Operation("get", path)["responses"]!["200"]!["content"]!["text/event-stream"]!.AsObject()
                .Select(each => each.Key);
    }

    private static TestApp Create(Action<WebApplication> map, bool companions = false) =>
        new(Way.Registered) { Setup = services => Document.AddGenerators(services, companions, "v1"), Pipeline = map };
}
