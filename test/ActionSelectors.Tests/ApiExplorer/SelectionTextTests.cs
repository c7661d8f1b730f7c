using Swashbuckle.AspNetCore.Annotations;

namespace ActionSelectors.Tests.ApiExplorer;

/// <summary>The document says what selects each variant.</summary>
public sealed class SelectionTextTests(SharedApps apps) : IClassFixture<SharedApps>
{
    public static TheoryData<Generator> Generators => [.. Enum.GetValues<Generator>()];

    [Theory, MemberData(nameof(Generators))]
    public async Task Swashbuckles_annotations_join_the_text(Generator generator)
    {
        var document = await GetAsync(generator);

        var merged = $"{document.Operation("get", "/notes")["description"]}";
        Assert.Contains("With the query value 'q'. Finds notes.", merged);
        Assert.Contains("Otherwise. Lists notes.", merged);
        Assert.Equal(
            "Reads one.\n\nExpects the query value 'mode' set to 'a'.", $"{document.Operation("get", "/lone")["description"]}");
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task A_lone_actions_selector_narrows_the_parameter_that_it_binds(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Equal(["query mode a!", "query page integer"], document.Inputs("get", "/lone"));
        Assert.Equal(["query mode a|b!"], document.Inputs("get", "/handler"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task Only_the_variant_without_constraints_says_otherwise(Generator generator)
    {
        var document = await GetAsync(generator);

        string[] prefixes = ["/p/", "/h/"];
        foreach (var prefix in prefixes)
        {
            var path =
                Assert.Single(document.Root["paths"]!.AsObject(), each => each.Key.StartsWith(prefix, StringComparison.Ordinal));
            var name = path.Key[prefix.Length..].Trim('{', '}');
            var text = $"{path.Value!["get"]!["description"]}";
            Assert.Contains($"With the query value 'full', if `{name}` fits `int`.", text);
            Assert.Contains($"If `{name}` fits `int`.", text);
            Assert.Equal(2, text.Split("Otherwise.").Length);
        }
    }

    private Task<Document> GetAsync(Generator generator) => Document.FromAsync(apps.Get(Way.Registered, Create), generator);

    private static TestApp Create() => new(Way.Registered, typeof(NotesController))
    {
        Setup = services =>
        {
            Document.AddGenerators(services, companions: false, "v1");
            services.AddSwaggerGen(options => options.EnableAnnotations());
        },
        Pipeline = web =>
        {
            web.MapGet("/handler", (string? mode) => mode).RequireQueryValue("mode", "a", "b");
            web.MapGet("/h/{id:int}", (int id) => id).RequireQueryValue("full");
            web.MapGet("/h/{id:int}", (int id) => id);
            web.MapGet("/h/{slug}", (string slug) => slug);
        },
    };

    [ApiController]
    public class NotesController
    {
        [HttpGet("notes"), SwaggerOperation(Description = "Lists notes.")]
        public void List() { }

        [HttpGet("notes"), QueryValue("q"), SwaggerOperation(Description = "Finds notes.")]
        public void Find() { }

        [HttpGet("lone"), QueryValue("mode", "a"), SwaggerOperation(Description = "Reads one.")]
        public string Lone(string? mode, int? page) => $"{mode} {page}";

        [HttpGet("p/{id:int}"), QueryValue("full")]
        public int Full(int id) => id;

        [HttpGet("p/{id:int}")]
        public int Brief(int id) => id;

        [HttpGet("p/{slug}")]
        public string BySlug(string slug) => slug;
    }
}
