using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace ActionSelectors.ApiExplorer;

/// <summary>
/// Adds the <c>anyOf</c> schemas. The generator hands out schemas inline, so once it has made its own components, the
/// named ones are turned into references.
/// </summary>
internal sealed class AlternativesTransformer : IOpenApiOperationTransformer, IOpenApiDocumentTransformer
{
    private readonly ConditionalWeakTable<OpenApiDocument, List<Action>> _pending = [];

    public async Task TransformAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        // Last, since the transformer for XML comments may come after this one.
        var pending = _pending.GetOrCreateValue(context.Document!);
        pending.Add(() => operation.Description = Alternatives.WithText(operation.Description, context.Description));
        foreach (var (part, mediaType, types) in Alternatives.Of(context.Description))
        {
            var schemas = new List<IOpenApiSchema>();
            foreach (var type in types)
            {
                schemas.Add(await context.GetOrCreateSchemaAsync(type, null, cancellationToken));
            }

            pending.Add(() => OperationContent.Find(operation, part, mediaType)?.Schema =
                Refer(context.Document!, OperationContent.AnyOf(schemas)));
        }
    }

    public Task TransformAsync(
        OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellationToken)
    {
        _pending.GetOrCreateValue(document).ForEach(change => change());
        return Task.CompletedTask;
    }

    private static IOpenApiSchema? Refer(OpenApiDocument document, IOpenApiSchema? any, string? baseName = null)
    {
        if (any is not OpenApiSchema schema)
        {
            return any;
        }

        var name = Note(schema, "x-schema-id") is string { Length: > 0 } id ? baseName + id : null;
        var isNew = name is null || document.AddComponent(name, schema);
        if (isNew)
        {
            // The generator names a polymorphic type's cases after their base type.
            schema.AnyOf = schema.AnyOf?.Select(option => Refer(document, option, name)!).ToList();
            schema.Items = Refer(document, schema.Items);
            schema.AdditionalProperties = Refer(document, schema.AdditionalProperties);
            schema.Properties =
                schema.Properties?.ToDictionary(property => property.Key, property => Refer(document, property.Value)!);
        }

        IOpenApiSchema result = name is null ? schema : new OpenApiSchemaReference(name, document);
        return name is not null && Note(schema, "x-is-nullable-property") is true
            ? new OpenApiSchema { OneOf = [new OpenApiSchema { Type = JsonSchemaType.Null }, result] }
            : result;
    }

    private static object? Note(OpenApiSchema schema, string key) =>
        schema.Metadata?.TryGetValue(key, out var value) == true ? value : null;
}
