using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace ActionSelectors.Tests.ApiExplorer;

public enum Generator
{
    BuiltIn,
    Swashbuckle,
    NSwag,
}

/// <summary>An OpenAPI document from a real generator, validated, and read in a way that hides the generators' styles.</summary>
public sealed class Document(JsonNode root)
{
    public JsonNode Root => root;

    public static void AddGenerators(IServiceCollection services, bool companions, params string[] names)
    {
        services.AddEndpointsApiExplorer();
        foreach (var name in names)
        {
            services.AddOpenApi(name, options => _ = companions ? options.AddActionSelectorSchemas() : options);
            services.AddOpenApiDocument(settings =>
            {
                (settings.DocumentName, settings.ApiGroupNames) = (name, names.Length > 1 ? [name] : null);
                _ = companions ? settings.AddActionSelectorSchemas() : settings;
            });
        }

        services.AddSwaggerGen(options =>
        {
            Array.ForEach(names, name => options.SwaggerDoc(name, new() { Title = name, Version = "1" }));
            options.IncludeXmlComments(typeof(Document).Assembly);
            _ = companions ? options.AddActionSelectorSchemas() : options;
        });
    }

    public static async Task<Document> FromAsync(
        TestApp app,
        Generator generator,
        string name = "v1",
        OpenApiSpecVersion version = OpenApiSpecVersion.OpenApi3_1,
        bool validates = true)
    {
        var json = generator switch
        {
            Generator.BuiltIn =>
                await (await app.Services.GetRequiredKeyedService<Microsoft.AspNetCore.OpenApi.IOpenApiDocumentProvider>(name)
                .GetOpenApiDocumentAsync()).SerializeAsJsonAsync(version),
            Generator.Swashbuckle => await app.Services.GetRequiredService<Swashbuckle.AspNetCore.Swagger.ISwaggerProvider>()
                .GetSwagger(name).SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_0),
            _ => (await app.Services.GetRequiredService<NSwag.Generation.IOpenApiDocumentGenerator>().GenerateAsync(name))
                .ToJson(),
        };
        var rules = validates ? ValidationRuleSet.GetDefaultRuleSet() : ValidationRuleSet.GetEmptyRuleSet();
        var read = OpenApiDocument.Parse(json, "json", new() { RuleSet = rules });
        Assert.Empty(read.Diagnostic!.Errors.Concat(read.Diagnostic.Warnings));
        return new Document(JsonNode.Parse(json)!);
    }

    public JsonNode Operation(string method, string path) => root["paths"]![path]![method]!;

    /// <summary>Each parameter and form field as "place name type", with "!" if it is required.</summary>
    public string[] Inputs(string method, string path)
    {
        var operation = Operation(method, path);
        var parameters = (operation["parameters"]?.AsArray() ?? []).Select(parameter =>
            $"{parameter!["in"]} {parameter["name"]} {TypeOf(parameter["schema"])}"
            + $"{((bool?)parameter["required"] == true ? "!" : "")}");
        var parts = Parts(operation["requestBody"]?["content"]?["multipart/form-data"]?["schema"]).ToList();
        var required = parts.SelectMany(part => part["required"]?.AsArray() ?? []).Select(name => $"{name}").ToList();
        var fields = parts.SelectMany(part => part["properties"]?.AsObject() ?? [])
            .Select(field => $"form {field.Key} {TypeOf(field.Value)}{(required.Contains(field.Key) ? "!" : "")}");
        return [.. parameters.Concat(fields).Order(StringComparer.Ordinal)];
    }

    public string Responses(string method, string path) => string.Join(", ", Operation(method, path)["responses"]!.AsObject()
        .OrderBy(response => response.Key)
        .Select(response =>
            response.Value!["content"]?["application/json"] is { } json
                ? $"{response.Key} {TypeOf(json["schema"])}"
                : response.Key));

    public string TypeOf(JsonNode? schema)
    {
        if (schema?["$ref"] is { } reference)
        {
            var target = Resolve(schema);
            return target["properties"] is null ? TypeOf(target) : $"{reference}".Split('/')[^1];
        }

        if ((schema?["anyOf"] ?? schema?["oneOf"] ?? schema?["allOf"]) is JsonArray options)
        {
            return string.Join(" or ", options.Select(TypeOf));
        }

        var type = schema?["type"] is JsonArray types ? $"{types.First(t => $"{t}" != "null")}" : $"{schema?["type"] ?? "any"}";
        return schema?["enum"] is JsonArray values ? string.Join(
            '|', values.Select(value => $"{value}").Order(StringComparer.Ordinal))
            : $"{schema?["format"]}" == "binary" ? "file"
            : type == "array" ? TypeOf(schema!["items"]) + "[]"
            : type;
    }

    private JsonNode Resolve(JsonNode schema) =>
        schema["$ref"] is { } reference ? root["components"]!["schemas"]![$"{reference}".Split('/')[^1]]! : schema;

    private IEnumerable<JsonNode> Parts(JsonNode? schema) =>
        schema is null ? [] : [Resolve(schema), .. (schema["allOf"]?.AsArray() ?? []).SelectMany(Parts)];
}
