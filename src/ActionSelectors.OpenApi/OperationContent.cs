using Microsoft.OpenApi;

namespace ActionSelectors.ApiExplorer;

/// <summary>Finds the part of an operation that a key of <see cref="Alternatives"/> stands for.</summary>
internal static class OperationContent
{
    public static void SetSchema(OpenApiOperation operation, string key, OpenApiSchema schema)
    {
        var content = key == Alternatives.Request
            ? operation.RequestBody?.Content
            : operation.Responses?.GetValueOrDefault(key)?.Content;
        foreach (var mediaType in content?.Values ?? [])
        {
            mediaType.Schema = schema;
        }
    }
}
