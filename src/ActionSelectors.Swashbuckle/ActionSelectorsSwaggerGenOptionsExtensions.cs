using ActionSelectors.ApiExplorer;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Fits Swashbuckle to actions that share a URL.</summary>
public static class ActionSelectorsSwaggerGenOptionsExtensions
{
    /// <summary>
    /// Shows the differing body and response types of merged actions as <c>anyOf</c>, in place of an open schema.
    /// </summary>
    /// <param name="options">The generator's options.</param>
    /// <returns><paramref name="options"/>, for chaining.</returns>
    public static SwaggerGenOptions AddActionSelectorSchemas(this SwaggerGenOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.AddOperationFilterInstance(new AlternativesFilter());
        return options;
    }

    private sealed class AlternativesFilter : IOperationFilter
    {
        public void Apply(OpenApiOperation operation, OperationFilterContext context)
        {
            operation.Description = Alternatives.WithText(operation.Description, context.ApiDescription);
            foreach (var (part, mediaType, types) in Alternatives.Of(context.ApiDescription))
            {
                var schemas = types.Select(type => context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository));
                OperationContent.Find(operation, part, mediaType)?.Schema = OperationContent.AnyOf([.. schemas]);
            }
        }
    }
}
