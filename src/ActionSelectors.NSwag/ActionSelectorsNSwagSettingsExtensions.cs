using ActionSelectors.ApiExplorer;
using Namotion.Reflection;
using NJsonSchema;
using NSwag.Generation.AspNetCore;
using NSwag.Generation.Processors;
using NSwag.Generation.Processors.Contexts;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Fits NSwag to actions that share a URL.</summary>
public static class ActionSelectorsNSwagSettingsExtensions
{
    /// <summary>
    /// Shows the differing body and response types of merged actions as <c>anyOf</c>, in place of an open schema.
    /// </summary>
    /// <param name="settings">The document's settings.</param>
    /// <returns><paramref name="settings"/>, for chaining.</returns>
    public static AspNetCoreOpenApiDocumentGeneratorSettings AddActionSelectorSchemas(
        this AspNetCoreOpenApiDocumentGeneratorSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        settings.OperationProcessors.Add(new AlternativesProcessor());
        return settings;
    }

    private sealed class AlternativesProcessor : IOperationProcessor
    {
        public bool Process(OperationProcessorContext context)
        {
            // Swagger 2.0 has no anyOf.
            if (context is not AspNetCoreOperationProcessorContext api
                || context.Settings.SchemaSettings.SchemaType == SchemaType.Swagger2)
            {
                return true;
            }

            var operation = context.OperationDescription.Operation;
            foreach (var (key, types) in Alternatives.Of(api.ApiDescription))
            {
                var union = new JsonSchema();
                foreach (var type in types)
                {
                    union.AnyOf.Add(context.SchemaGenerator.GenerateWithReference<JsonSchema>(
                        type.ToContextualType(), context.SchemaResolver));
                }

                if (key == Alternatives.Request)
                {
                    operation.Parameters.First(parameter => parameter.Kind == global::NSwag.OpenApiParameterKind.Body).Schema =
                        union;
                }
                else if (operation.Responses.TryGetValue(key, out var response))
                {
                    response.Schema = union;
                }
            }

            return true;
        }
    }
}
