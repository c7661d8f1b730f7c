using Microsoft.OpenApi;

namespace ActionSelectors.ApiExplorer;

/// <summary>Finds the part of an operation that one of the <see cref="Alternatives"/> stands for.</summary>
internal static class OperationContent
{
    public static OpenApiMediaType? Find(OpenApiOperation operation, string part, string mediaType)
    {
        var isRequest = part == Alternatives.Request;
        var content = isRequest ? operation.RequestBody?.Content : operation.Responses?.GetValueOrDefault(part)?.Content;
        return content?.FirstOrDefault(each => each.Key == mediaType).Value;
    }

    public static IOpenApiSchema AnyOf(List<IOpenApiSchema> schemas) =>
        schemas is [var only] ? only : new OpenApiSchema { AnyOf = schemas };
}
