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
            if (context is not AspNetCoreOperationProcessorContext { ApiDescription: var description })
            {
                return true;
            }

            var operation = context.OperationDescription.Operation;
            operation.Description = Alternatives.WithText(operation.Description, description);

            // Swagger 2.0 has neither anyOf nor a schema for each media type.
            var isSwagger = context.Settings.SchemaSettings.SchemaType == SchemaType.Swagger2;
            foreach (var (part, mediaType, types) in isSwagger ? [] : Alternatives.Of(description))
            {
                var schemas = types.Select(type => context.SchemaGenerator.GenerateWithReference<JsonSchema>(
                    type.ToContextualType(), context.SchemaResolver)).ToList();
                var union = new JsonSchema();
                schemas.ForEach(union.AnyOf.Add);
                var content = ContentOf(operation, part);

                // NSwag lists only JSON unless the action names its media types.
                if (content is not null && (content.ContainsKey(mediaType) || !IsFormatterDefault(mediaType)))
                {
                    content[mediaType] = new() { Schema = schemas is [var only] ? only : union };
                }
            }

            return true;
        }

        private static IDictionary<string, NSwag.OpenApiMediaType>? ContentOf(NSwag.OpenApiOperation operation, string part)
        {
            if (part == Alternatives.Request)
            {
                return operation.RequestBody?.Content;
            }

            return operation.Responses.TryGetValue(part, out var response) ? response.Content : null;
        }

        private static bool IsFormatterDefault(string mediaType) =>
            mediaType
                is "text/plain" or "text/json" or "application/json" or "application/*+json" or "application/json-patch+json";
    }
}
