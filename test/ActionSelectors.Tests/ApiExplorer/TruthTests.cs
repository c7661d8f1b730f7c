using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using NSwag.Annotations;
using NSwag.Generation.Processors.Security;
using Swashbuckle.AspNetCore.SwaggerGen;
using static ActionSelectors.Tests.ApiExplorer.OpenApiTests;

namespace ActionSelectors.Tests.ApiExplorer;

/// <summary>A document says nothing false of any variant, and a selector on a lone action only adds to it.</summary>
public sealed partial class TruthTests(SharedApps apps) : IClassFixture<SharedApps>
{
    public static TheoryData<Generator> Generators => [.. Enum.GetValues<Generator>()];

    [Theory, MemberData(nameof(Generators))]
    public async Task A_selector_on_a_lone_action_only_adds(Generator generator)
    {
        foreach (var companions in new[] { false, true })
        {
            var without = await Document.FromAsync(LoneApp(companions, hasSelectors: false), generator);
            var with = await Document.FromAsync(LoneApp(companions, hasSelectors: true), generator);

            Assert.Equal(5, without.Root["paths"]!.AsObject().Count);
            Assert.Empty(Missing(without.Root, with.Root, ""));
            Assert.Contains("header X-Mode a!", with.Inputs("get", "/lone/{id}"));
            Assert.True(!companions || $"{with.Operation("get", "/lone/{id}")["description"]}".EndsWith(
                "'X-Mode' set to 'a'.", StringComparison.Ordinal));
            Assert.DoesNotContain(":button:", with.Root.ToJsonString());
        }
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task An_ignored_variant_is_gone_and_its_path_stays(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Equal(["query page integer"], document.Inputs("get", "/hidden"));
        Assert.Equal(["query b string!"], document.Inputs("get", "/hidden-plain"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task The_least_demanding_variant_names_the_operation(Generator generator)
    {
        var document = await GetAsync(generator);
        var (action, handler) = (document.Operation("get", "/named"), document.Operation("get", "/handlers"));

        Assert.DoesNotContain("Admin", $"{action["operationId"]} {action["tags"]} {action["summary"]} {handler["operationId"]}");
        Assert.Equal("Everything.", $"{action["summary"]}");
        Assert.Equal(generator switch { Generator.Swashbuckle => "List", Generator.NSwag => "ListAll", _ => "" },
            $"{action["operationId"]}");
    }

    [Theory]
    [InlineData("/mixed-access", false, "**Private**: With the query value 'all'. Needs sign-in.")]
    [InlineData("/mixed-reverse", false, "**Teaser**: With the query value 'teaser'. Needs no sign-in.")]
    [InlineData("/closed", true, "**Private**: With the query value 'all'. Answers")]
    public async Task Security_is_required_only_if_all_need_it_and_is_stated_for_each(string path, bool isRequired, string text)
    {
        var operation = (await GetAsync(Generator.NSwag)).Operation("get", path);

        Assert.Equal(isRequired, operation["security"] is not null);
        Assert.Contains(text, $"{operation["description"]}");
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task Each_media_type_has_its_own_schema_or_an_open_one(Generator generator)
    {
        var (alone, withCompanion) = (await GetAsync(generator), await GetAsync(generator, companions: true));
        static string Schemas(Document document, string path) =>
            string.Join(", ", document.Operation("get", path)["responses"]!["200"]!["content"]!
            .AsObject().Where(c => c.Key is "application/json" or "text/csv").OrderBy(c => c.Key)
            .Select(c => $"{c.Key} {document.TypeOf(c.Value!["schema"])}"));

        Assert.Equal("application/json Book[], text/csv string", Schemas(withCompanion, "/formats"));
        Assert.Equal("application/json Book[], text/csv string", Schemas(withCompanion, "/negotiated"));
        Assert.DoesNotContain("Book", Schemas(alone, "/formats") + Schemas(alone, "/negotiated"));
        Assert.Equal(("200 any", "200 any"), (alone.Responses("get", "/untyped"), withCompanion.Responses("get", "/untyped")));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task The_new_selectors_and_differing_types_are_described(Generator generator)
    {
        var document = await GetAsync(generator);

        Assert.Equal(["query id integer[]!"], document.Inputs("get", "/ids"));
        Assert.Contains("`id` is `Int32`.", $"{document.Operation("get", "/ids")["description"]}");
        Assert.Contains("`id` is `Int32[]`.", $"{document.Operation("get", "/ids")["description"]}");
        Assert.Equal(["query kind string", "query status new"], document.Inputs("get", "/values"));
        Assert.Equal(
            [$"form command delete|save{(generator == Generator.NSwag ? "" : "!")}"], document.Inputs("post", "/commands"));
        Assert.NotNull(document.Operation("post", "/hooks")["requestBody"]!["content"]!["application/json"]);
        Assert.Contains("With the JSON property 'type' set to 'paid'.", $"{document.Operation("post", "/hooks")["description"]}");
        Assert.Empty(document.Inputs("get", "/negotiated"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task An_ungrouped_variant_is_in_each_document(Generator generator)
    {
        await using var app = new TestApp(Way.Registered, typeof(Grouped))
        {
            Setup = services => Document.AddGenerators(services, false, generator == Generator.NSwag ? ["v1"] : ["v1", "v2"]),
            AddMvc = services => services.AddControllers(),
        };
        if (generator == Generator.NSwag)
        {
            // Its one document has all groups, and the other generators' are called v1 too.
            Assert.Equal(
                ["query a string", "query page integer"], (await Document.FromAsync(app, generator)).Inputs("get", "/grouped"));
            return;
        }

        Assert.Equal(
            ["query a string", "query page integer"], (await Document.FromAsync(app, generator, "v1")).Inputs("get", "/grouped"));
        Assert.Equal(["query page integer"], (await Document.FromAsync(app, generator, "v2")).Inputs("get", "/grouped"));
    }

    [Theory, MemberData(nameof(Generators))]
    public async Task A_source_generated_resolver_gets_no_type_that_it_lacks(Generator generator)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Setup = services => Document.AddGenerators(
                services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolver = BookJson.Default), true,
                "v1"),
            Pipeline = web =>
            {
                web.MapGet("/", () => new Book("")).RequireQueryValue("status", "new");
                web.MapGet("/", () => new[] { new Book("") });
            },
        };

        Assert.Equal(["query status string"], (await Document.FromAsync(app, generator)).Inputs("get", "/"));
    }

    // What the first has and the second lacks. Text may have grown at its end, and a list may have more elements.
    private static IEnumerable<string> Missing(JsonNode? before, JsonNode? after, string path) => (before, after) switch
    {
        (JsonObject old, JsonObject now) when old["properties"] is not null && now["allOf"] is JsonArray parts =>
            old["properties"]!.AsObject().Where(p => !parts.Any(part => !Missing(p.Value, part!["properties"]?[p.Key], "").Any()))
                .Select(p => $"{path}/{p.Key}"),
        (JsonObject old, JsonObject now) =>
            old.SelectMany(property => Missing(property.Value, now[property.Key], $"{path}/{property.Key}")),
        (JsonArray old, JsonArray now) => old.Where(item => !now.Any(other => !Missing(item, other, "").Any()))
            .Select(item => $"{path}: {item?.ToJsonString()}"),
        _ when JsonNode.DeepEquals(before, after) || (path.EndsWith("description", StringComparison.Ordinal)
            && $"{after}".StartsWith($"{before}", StringComparison.Ordinal)) => [],
        _ => [$"{path}: {before?.ToJsonString()} became {after?.ToJsonString()}"],
    };

    private static void AddGenerators(IServiceCollection services, bool companions)
    {
        Document.AddGenerators(services, companions, "v1");
        services.Configure<SwaggerGenOptions>(o =>
            o.CustomOperationIds(api => (api.ActionDescriptor as ControllerActionDescriptor)?.MethodInfo.Name
                + (api.RelativePath == "named" ? "" : $"{api.HttpMethod}{api.RelativePath}")));
        var nswag = services.Last(service => service.ServiceType == typeof(NSwag.AspNetCore.OpenApiDocumentRegistration));
        services.AddSingleton(provider =>
        {
            var registration = (NSwag.AspNetCore.OpenApiDocumentRegistration)nswag.ImplementationFactory!(provider);
            registration.Settings.AddSecurity("key", new() { Type = NSwag.OpenApiSecuritySchemeType.Http, Scheme = "bearer" });
            registration.Settings.OperationProcessors.Add(new AspNetCoreOperationSecurityScopeProcessor("key"));
            return registration;
        }).Remove(nswag);
    }

    private Task<Document> GetAsync(Generator generator, bool companions = false) => Document.FromAsync(
        apps.Get(companions, () => new TestApp(Way.Registered, typeof(Variants))
        {
            Setup = services => AddGenerators(services, companions),
            Pipeline = web =>
            {
                web.MapGet("/handlers", () => "").RequireQueryValue("all").WithName("Admin");
                web.MapGet("/handlers", () => "");
            },
        }),
        generator);

    private TestApp LoneApp(bool companions, bool hasSelectors) =>
        apps.Get((companions, hasSelectors), () => new TestApp(Way.Registered, typeof(Lone))
        {
            Setup = services =>
                AddGenerators(
                    hasSelectors ? services : services.AddSingleton<IActionDescriptorProvider, NoSelectors>(), companions),
            Pipeline = web => web.MapPost("/handler", ([Range(1, 9)] int size, [FromForm] string title) => new Book(title))
                .WithName("Handler").WithTags("Handlers").WithSummary("A handler.").WithDescription("More.")
                .RequireAuthorization()
                .WithMetadata(hasSelectors ? [new ButtonAttribute("Save"), new ParametersMatchAttribute()] : []),
        });

    public sealed record StatusValues(int Count);

    [ApiController]
    public class Lone
    {
        /// <summary>Finds a book.</summary>
        /// <remarks>It may take a while.</remarks>
        /// <param name="id">The book's number.</param>
        /// <param name="title">Part of its title.</param>
        /// <param name="size">How many.</param>
        /// <response code="404">There is none.</response>
        [HttpGet("lone/{id:int}", Name = "FindBook"), HeaderValue("X-Mode", "a"), Tags("Books"), Authorize(Roles = "Reader")]
        [ProducesResponseType<Book>(200), ProducesResponseType(404)]
        public IActionResult Find(int id, [Required, StringLength(9)] string title, [Range(1, 50)] int size = 10) => null!;

        /// <summary>Adds a book.</summary>
        /// <param name="book">The new book.</param>
        [HttpPost("json"), QueryValue("draft"), JsonValue("title"), OpenApiOperation("AddBook", "Adds.", "Own text."),
            Obsolete("Old.")]
        public Book Add(Book book) => book;

        /// <summary>Edits a book.</summary>
        /// <param name="title">The title.</param>
        /// <param name="scan">Its cover.</param>
        [HttpPost("form"), Button, Consumes("multipart/form-data")]
        public void Edit([FromForm, Required] string title, IFormFile? scan) { }

        [HttpGet("matched"), ParametersMatch, AcceptHeader("application/json"), EndpointSummary("Short."),
            EndpointDescription("Long.")]
        public Book[] Search([FromQuery] Book filter, DayOfWeek day, [FromHeader(Name = "X-Key")] Guid? key) => [];
    }

    [ApiController]
    public class Variants
    {
        [HttpGet("hidden"), QueryValue("secret"), OpenApiIgnore]
        public void Secret() { }

        [HttpGet("hidden"), QueryValue("other"), Swashbuckle.AspNetCore.Annotations.SwaggerIgnore]
        public void OtherSecret() { }

        [HttpGet("hidden")]
        public void Public(int? page) { }

        [HttpGet("hidden-plain"), OpenApiIgnore]
        public void HiddenPlain() { }

        [HttpGet("hidden-plain"), QueryValue("b")]
        public void Shown() { }

        [HttpGet("named"), QueryValue("all"), EndpointName("Admin"), Tags("Admin"), OpenApiTag("Admin"),
            EndpointSummary("Admin.")]
        [OpenApiOperation("Admin")]
        public void Admin() { }

        [HttpGet("named"), EndpointSummary("Everything."), OpenApiOperation("ListAll")]
        public void List() { }

        [HttpGet("mixed-access"), HttpGet("closed"), QueryValue("all"), Authorize(Roles = "Admin")]
        public void Private() { }

        [HttpGet("mixed-access")]
        public void Open() { }

        [HttpGet("mixed-reverse"), QueryValue("teaser"), AllowAnonymous]
        public void Teaser() { }

        [HttpGet("mixed-reverse"), HttpGet("closed"), Authorize(Roles = "Reader")]
        public void Members() { }

        [HttpGet("formats"), HttpGet("negotiated"), HttpGet("untyped"), Produces("application/json")]
        public Book[] Json() => [];

        [HttpGet("formats"), QueryValue("csv"), Produces("text/csv")]
        public string Csv() => "";

        [HttpGet("negotiated"), AcceptHeader("text/csv")]
        public string Negotiated() => "";

        [HttpGet("untyped"), QueryValue("raw")]
        public IActionResult Untyped() => null!;

        [HttpGet("ids"), ParametersMatch]
        public void One(int id) { }

        [HttpGet("ids"), ParametersMatch, QueryValue("id", "0", Negate = true)]
        public void Many([FromQuery] int[] id) { }

        [HttpGet("values"), QueryValue("status", "new")]
        public StatusValues Status() => new(1);

        [HttpGet("values"), QueryValue("kind", "a", Match = ValueMatch.Prefix), QueryValue("never", Negate = true)]
        public StatusValues Kind() => new(1);

        [HttpPost("commands"), Button("command", Value = "save")]
        public void Save() { }

        [HttpPost("commands"), Button("command", Value = "delete")]
        public void Delete() { }

        [HttpPost("hooks"), JsonValue("type", "paid")]
        public void Paid() { }

        [HttpPost("hooks"), JsonValue("type", "void")]
        public void Voided() { }
    }

    [ApiController]
    public class Grouped
    {
        [HttpGet("grouped"), QueryValue("a"), ApiExplorerSettings(GroupName = "v1")]
        public void Selected() { }

        [HttpGet("grouped")]
        public void Plain(int? page) { }
    }

    [JsonSerializable(typeof(Book[]))]
    private sealed partial class BookJson : JsonSerializerContext;

    private sealed class NoSelectors : IActionDescriptorProvider
    {
        public int Order => 0;

        public void OnProvidersExecuting(ActionDescriptorProviderContext context)
        {
            foreach (var action in context.Results)
            {
                action.ActionConstraints = [.. action.ActionConstraints?.Where(c => c is not SelectorAttribute) ?? []];
                action.EndpointMetadata = [.. action.EndpointMetadata.Where(item => item is not SelectorAttribute)];
            }
        }

        public void OnProvidersExecuted(ActionDescriptorProviderContext context)
        {
        }
    }
}
