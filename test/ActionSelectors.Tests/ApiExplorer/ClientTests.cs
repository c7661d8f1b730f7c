using System.Reflection;
using System.Runtime.Loader;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NSwag.CodeGeneration.CSharp;
using NSwag.CodeGeneration.OperationNameGenerators;
using static ActionSelectors.Tests.ApiExplorer.OpenApiTests;

namespace ActionSelectors.Tests.ApiExplorer;

/// <summary>A client that is generated from the document reaches every variant.</summary>
public sealed class ClientTests
{
    private const string Calls = """
        using System.Linq;
        using System.Net.Http;
        using System.Threading.Tasks;
        using Newtonsoft.Json.Linq;

        namespace Generated;

        public partial class Client
        {
            string _accept;

            // The built-in generator gives no enum a type, and the client would then send numbers.
            static partial void UpdateJsonSerializerSettings(Newtonsoft.Json.JsonSerializerSettings settings) =>
                settings.Converters.Add(new Newtonsoft.Json.Converters.StringEnumConverter());

            partial void PrepareRequest(HttpClient client, HttpRequestMessage request, string url)
            {
                if (_accept is not null)
                {
                    request.Headers.Accept.Clear();
                    request.Headers.Accept.ParseAdd(_accept);
                }
            }

            public static async Task<string[]> CallAllAsync(HttpClient http)
            {
                var c = new Client(http);
                string[] titles =
                [
                    (await c.BooksAsync()).Single().Title,
                    (await c.BooksAsync(page: 2, size: 5)).Single().Title,
                    (await c.BooksAsync(author: "ann")).Single().Title,
                    (await c.BooksAsync(status: StatusValues.Sold)).Single().Title,
                    (await c.BooksAsync(x_Mode: "draft-1")).Single().Title,
                    (await c.IdsAsync([1])).Title,
                    (await c.IdsAsync([1, 2], many: "yes")).Title,
                    (await c.ItemsAsync("5")).Title,
                    (await c.ItemsAsync("saw")).Title,
            #if NSwag
                    (await c.EditAsync(id: 1, title: "t", save: "")).Title,
                    (await c.EditAsync(id: 1, command: CommandValues.Delete)).Title,
            #else
                    (await c.EditAsync(1, new() { Title = "t", Save = "" })).Title,
                    (await c.EditAsync(1, new() { Command = CommandValues.Delete })).Title,
            #endif
                    (await c.HooksAsync(new { type = "paid", title = "x" })).Title,
                    (await c.HooksAsync(new { type = "void" })).Title,
                    (string)((JToken)await c.ShapesAsync())["title"],
                    (string)((JToken)await c.ShapesAsync(all: "yes"))[0]["title"],
                ];
                c._accept = "application/vnd.shop+json";
                return [.. titles, (await c.BooksAsync()).Single().Title];
            }
        }
        """;

    [Theory, MemberData(nameof(Generators), MemberType = typeof(OpenApiTests))]
    public async Task Every_variant_can_be_called(Generator generator)
    {
        await using var app = new TestApp(Way.Registered, typeof(Shop))
        {
            Setup = services =>
            {
                // NSwag says multipart of every form, and its client can leave out only the fields that it calls nullable.
                if (generator != Generator.NSwag)
                {
                    services.Configure<MvcOptions>(mvc => mvc.Conventions.Add(new UrlEncodedOnly()));
                }

                // Otherwise the built-in generator gives every number a pattern and no type.
                services.ConfigureHttpJsonOptions(json => json.SerializerOptions.NumberHandling = default);
                Document.AddGenerators(services, false, "v1");
            },
        };
        var root = (await Document.FromAsync(app, generator, version: Microsoft.OpenApi.OpenApiSpecVersion.OpenApi3_0)).Root;
        var document = await NSwag.OpenApiDocument.FromJsonAsync(root.ToJsonString());
        var settings = new CSharpClientGeneratorSettings
        {
            ClassName = "Client",
            UseBaseUrl = false,
            GenerateOptionalParameters = true,
            OperationNameGenerator = new SingleClientFromOperationIdOperationNameGenerator(),
            CSharpGeneratorSettings = { Namespace = "Generated", GenerateOptionalPropertiesAsNullable = true },
        };
        foreach (var operation in document.Operations)
        {
            operation.Operation.OperationId = operation.Path.Split('/')[1];
        }

        var code = new CSharpClientGenerator(document, settings).GenerateFile();
        var client = Compile(code, $"#define {generator}\n{Calls}").GetType("Generated.Client")!;

        Assert.Equal(
            [
                "all", "page 2", "by ann", "sold", "draft", "one 1", "many 2", "number", "name", "save t", "delete", "paid x",
                "void",
                "object", "array", "vendor",
            ],
            await (Task<string[]>)client.GetMethod("CallAllAsync")!.Invoke(null, [app.Client])!);
    }

    private static Assembly Compile(params string[] sources)
    {
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create(
            "Client", sources.Select(s => CSharpSyntaxTree.ParseText(s)), Compiler.References,
            new(OutputKind.DynamicallyLinkedLibrary))
            .Emit(image);
        Assert.Empty(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(d => $"{d}"));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    private sealed class UrlEncodedOnly : IActionModelConvention
    {
        public void Apply(ActionModel action)
        {
            if (action.Attributes.OfType<ButtonAttribute>().Any())
            {
                action.Selectors[0].EndpointMetadata.Add(new ConsumesAttribute("application/x-www-form-urlencoded"));
            }
        }
    }

    [ApiController, ParametersMatch]
    public class Shop
    {
        [HttpGet("books")] public Book[] All() => [new("all")];

        [HttpGet("books")] public List<Book> Paged(int page, int size) => [new($"page {page}")];

        [HttpGet("books")] public Book[] ByAuthor(string author) => [new($"by {author}")];

        [HttpGet("books"), QueryValue("status", "sold", "lost")] public Book[] Sold() => [new("sold")];

        [HttpGet("books"), HeaderValue("X-Mode", "draft", Match = ValueMatch.Prefix)] public Book[] Drafts() => [new("draft")];

        [HttpGet("books"), AcceptHeader("application/vnd.shop+json")] public Book[] Vendor() => [new("vendor")];

        [HttpGet("ids")] public Book One(int id) => new($"one {id}");

        [HttpGet("ids"), QueryValue("many"), ParametersMatch] public Book Many([FromQuery] int[] id) => new($"many {id.Length}");

        [HttpGet("items/{id}")] public Book Item(int id) => new("number");

        [HttpGet("items/{id}")] public Book Item(string id) => new("name");

        [HttpPost("edit/{id}"), Button]
        public Book Save(int id, [FromForm] string title) => new($"save {title}");

        [HttpPost("edit/{id}"), Button("command", Value = "delete")]
        public Book Delete(int id) => new("delete");

        [HttpPost("hooks"), JsonValue("type", "paid")] public Book Paid(Book book) => new($"paid {book.Title}");

        [HttpPost("hooks"), JsonValue("type", "void")] public Book Voided() => new("void");

        [HttpGet("shapes")] public Book Shape() => new("object");

        [HttpGet("shapes"), QueryValue("all")] public Book[] Shapes() => [new("array")];
    }
}
