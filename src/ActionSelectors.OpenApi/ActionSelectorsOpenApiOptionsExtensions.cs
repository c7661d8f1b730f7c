using ActionSelectors.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Fits Microsoft.AspNetCore.OpenApi to actions that share a URL.</summary>
public static class ActionSelectorsOpenApiOptionsExtensions
{
    /// <summary>
    /// Shows the differing body and response types of merged actions as <c>anyOf</c>, in place of an open schema.
    /// </summary>
    /// <param name="options">The document's options.</param>
    /// <returns><paramref name="options"/>, for chaining.</returns>
    public static OpenApiOptions AddActionSelectorSchemas(this OpenApiOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var transformer = new AlternativesTransformer();
        return options.AddOperationTransformer(transformer).AddDocumentTransformer(transformer);
    }
}
