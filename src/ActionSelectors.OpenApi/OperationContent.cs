using System.Collections;
using Microsoft.OpenApi;

namespace ActionSelectors.ApiExplorer;

/// <summary>Finds the part of an operation that one of the <see cref="Alternatives"/> stands for.</summary>
internal static class OperationContent
{
    public static OpenApiMediaType? Find(OpenApiOperation operation, string part, string mediaType)
    {
        var isRequest = part == Alternatives.Request;
        object? owner = isRequest ? operation.RequestBody : operation.Responses?.GetValueOrDefault(part);

        // The dictionary has one type in Microsoft.OpenApi 2 and another in 3, so a compiled call would fit only one of them.
        var content = owner?.GetType().GetProperty(nameof(IOpenApiResponse.Content))?.GetValue(owner) as IDictionary;
        return content?[mediaType] as OpenApiMediaType;
    }

    public static IOpenApiSchema AnyOf(List<IOpenApiSchema> schemas) =>
        schemas is [var only] ? only : new OpenApiSchema { AnyOf = schemas };
}
