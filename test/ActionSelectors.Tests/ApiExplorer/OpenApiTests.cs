using System.ComponentModel.DataAnnotations;
using Asp.Versioning;

namespace ActionSelectors.Tests.ApiExplorer;

public sealed class OpenApiTests(SharedApps apps) : IClassFixture<SharedApps>
{
    public static TheoryData<Generator> Generators => [.. Enum.GetValues<Generator>()];

    [Theory, MemberData(nameof(Generators))]
    public async Task Parameters_are_the_union_and_required_only_if_all_need_them(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Equal(
            ["header X-Tenant string!", "query author integer", "query page integer", "query size integer",
                "query tags string[]"],
            document.Inputs("get", "/books"));
        Assert.Equal(["path id string!", "query full string", "query key string"], document.Inputs("get", "/books/{id}"));
        Assert.Equal(["header HX-Request string!", "query Title string"], document.Inputs("get", "/lone"));
        Assert.Equal(["query n integer"], document.Inputs("get", "/plain"));
        Assert.DoesNotContain(document.Root["paths"]!.AsObject(), path => path.Key == "/books/{isbn}");
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task Listed_values_become_an_enum_unless_a_variant_takes_any(Generator generator) => Assert.Equal(
        ["header X-Mode a b|x/y!", "query format csv|xml!", "query odd string", "query sort string"],
        (await GetAsync(generator)).Inputs("get", "/export"));

    [Theory, MemberData(nameof(Generators))]
    public async Task Form_fields_include_those_that_only_a_selector_names(Generator generator)
    {
        var document = await GetAsync(generator);

        // NSwag marks no form field as required, for any action.
        Assert.Equal(
            [
                "form Delete string", "form Save string", "form Title string",
                $"form kind new|used{(generator == Generator.NSwag ? "" : "!")}",
                "form scan file", "path id integer!",
            ],
            document.Inputs("post", "/edit/{id}"));
        Assert.Equal(["form Go string", "form Stop string"], document.Inputs("post", "/buttons"));
        Assert.Equal(["query Go string", "query Stop string"], document.Inputs("get", "/buttons"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task Responses_are_the_union_and_differing_types_are_never_misstated(Generator generator)
    {
        var (alone, withCompanion) = (await GetAsync(generator), await GetAsync(generator, companions: true));
        string BodyOf(Document document) =>
            document.TypeOf(document.Operation("post", "/import")["requestBody"]!["content"]!["application/json"]!["schema"]);

        Assert.Equal("200 Book[], 404 ProblemDetails", alone.Responses("get", "/books"));
        Assert.Equal("200 Book, 204", alone.Responses("post", "/edit/{id}"));
        Assert.Equal(("200 any", "any"), (alone.Responses("get", "/books/{id}"), BodyOf(alone)));
        Assert.Equal(
            ("200 Shelf or Book", "Book[] or Book"), (withCompanion.Responses("get", "/books/{id}"), BodyOf(withCompanion)));
        Assert.Equal(
            "Shelf[]", withCompanion.TypeOf(withCompanion.Root["components"]!["schemas"]!["Shelf"]!["properties"]!["inner"]));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task The_description_says_which_request_selects_which_variant(Generator generator)
    {
        var document = await GetAsync(generator);
        var operation = document.Operation("get", "/books/{id}");

        Assert.Equal(
            """
            The request selects the variant that fits it best:

            - **Full**: With the query value 'full'. The whole shelf. Answers 200 with `Shelf`.
            - **One**: With a request without the query value or form field 'never'. Answers 200 with `Book`.
            """,
            (string?)operation["description"]);
        Assert.Null(operation["summary"] ?? operation["deprecated"]);
        Assert.Equal(
            "Finds a title.\n\nExpects the header 'HX-Request'.", (string?)document.Operation("get", "/lone")["description"]);
        Assert.Contains("With the cookie 'beta'. Takes the form fields `title`.",
            (string?)document.Operation("post", "/mixed")["description"]);
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task Handlers_are_merged_too(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Equal(
            ["query format csv", "query grade string", "query page integer", "query q string"], document.Inputs("get", "/min"));
        Assert.Equal("200 Book[]", document.Responses("get", "/min"));
        Assert.Equal(
            ["form Save string", "form Size.Depth integer", "form Title string", "path id integer!"],
            document.Inputs("post", "/min/{id}"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task Versions_and_documents_are_not_merged(Generator generator)
    {
        await using var app = new TestApp(Way.Registered, typeof(Versioned))
        {
            Setup = services =>
            {
                services.AddApiVersioning(o => o.ApiVersionReader = new HeaderApiVersionReader("V")).AddMvc()
                    .AddApiExplorer(o => o.GroupNameFormat = "'v'V");
                Document.AddGenerators(services, false, "v1", "v2");
            },
        };

        Assert.Equal(["header V string!", "query a string", "query old string"], (await Document.FromAsync(app, generator, "v1"))
            .Inputs("get", "/v"));
        Assert.Equal(["header V string!", "query a string", "query new string"], (await Document.FromAsync(app, generator, "v2"))
            .Inputs("get", "/v"));
    }

    [Fact]
    public async Task Enums_are_text_under_Json_NET_too()
    {
        await using var app = new TestApp(Way.Registered, typeof(Catalogue))
        {
            Setup = services => Document.AddGenerators(services.AddSwaggerGenNewtonsoftSupport(), false, "v1"),
        };

        Assert.Contains(
            "header X-Mode a b|x/y!", (await Document.FromAsync(app, Generator.Swashbuckle)).Inputs("get", "/export"));
    }

    [Fact]
    public async Task Describing_the_api_leaves_the_real_actions_alone()
    {
        await GetAsync(Generator.BuiltIn);

        Assert.Equal("""{"title":"one"}""", (await App(false).GetAsync("/books/1")).Outcome);
    }

    private Task<Document> GetAsync(Generator generator, bool companions = false) =>
        Document.FromAsync(App(companions), generator);

    private TestApp App(bool companions) => apps.Get(companions, () => new TestApp(Way.Registered, typeof(Catalogue))
    {
        Options = options => options.MatchParameters = true,
        Setup = services => Document.AddGenerators(services, companions, "v1"),
        Pipeline = web =>
        {
            web.MapGet("/min", (int page) => new List<Book>()).RequireQueryValue("format", "csv");
            web.MapGet("/min", (string q, int? page, Selectors.ParametersMatchTests.Grade? grade) => Array.Empty<Book>())
                .WithName("Search");
            web.MapPost("/min/{id:int}", (int id, [FromForm] Box box) => "").RequireButton("Save");
            web.MapPost("/min/{id:int}", [Button("row-", IsPrefix = true)] (int id, [FromButton] int row) => "");
        },
    });

    public sealed record Book(string? Title);

    public sealed record Box(string Title, Extent Size);

    public sealed record Extent(int Depth, Box? Inner);

    public sealed record Shelf(Book[] Books, Book? Favourite, Shelf[] Inner);

    [ApiController]
    public class Catalogue
    {
        [HttpGet("books"), HeaderValue("X-Tenant"), RequireParameter("legacy", Mode = MatchMode.None)]
        public Book[] All([FromQuery] string[]? tags) => [];

        [HttpGet("books"), ParametersMatch]
        public IEnumerable<Book> Paged([Required] int page, int size, [FromHeader(Name = "X-Tenant")] string tenant) => [];

        [HttpGet("books"), ParametersMatch, HeaderValue("X-Tenant"), ProducesResponseType(200), ProducesResponseType(404)]
        public ActionResult<List<Book>> ByAuthor(int author, int page) => new List<Book>();

        /// <summary>One book.</summary>
        /// <remarks>These remarks must not replace the merged description.</remarks>
        [HttpGet("books/{id}"), Obsolete("Use Full."), RequireParameter("never", Mode = MatchMode.None)]
        public Book One(int id, int? key) => new("one");

        [HttpGet("books/{isbn}"), QueryValue("full"), EndpointSummary("The whole shelf.")]
        public Shelf Full(string isbn, Guid? key) => new([], null, []);

        [HttpGet("lone"), HeaderValue("HX-Request"), EndpointDescription("Finds a title.")]
        public void Lone([FromQuery] Book filter) { }

        [HttpGet("plain")]
        public void Plain(int n) { }

        [HttpGet("export"), QueryValue("format", "csv"), QueryValue("sort", "name"), HeaderValue("X-Mode", "a b"), QueryValue(
            "odd", "a,b")]
        public void Csv(string format) { }

        [HttpGet("export"), QueryValue("format", "xml", "csv"), HeaderValue("X-Mode", "x/y")]
        public void Xml(string? sort) { }

        [HttpPost("edit/{id}"), Button, FormValue("kind", "new")]
        public Book Save(int id, [FromForm] Book book, IFormFile? scan) => book;

        [HttpPost("edit/{id}"), Button, FormValue("kind", "used"), ProducesResponseType(204)]
        public void Delete([RouteValue, FormValue] int id, [FromButton] string clicked) { }

        [HttpGet("buttons"), HttpPost("buttons"), Button("Go", "Stop")]
        public void Buttons() { }

        [HttpPost("import"), QueryValue("many")]
        public void Many(Book[] books) { }

        [HttpPost("import"), HttpPost("mixed")]
        public void Import(Book book) { }

        [HttpPost("mixed"), RequireParameter("beta", IncludeGET = false, IncludePOST = false, IncludeCookies = true)]
        public void FromForm([FromForm] string title) { }
    }

    [ApiController, ApiVersion(1.0), ApiVersion(2.0), Route("v")]
    public class Versioned
    {
        [HttpGet, QueryValue("a"), MapToApiVersion(1.0), MapToApiVersion(2.0)]
        public void Both() { }

        [HttpGet, QueryValue("old"), MapToApiVersion(1.0)]
        public void Old() { }

        [HttpGet, QueryValue("new"), MapToApiVersion(2.0)]
        public void Newer() { }
    }
}
