using System.Diagnostics.CodeAnalysis;

namespace ActionSelectors.ApiExplorer;

/// <summary>Finds the documents that take ungrouped actions and those of their own name.</summary>
internal static class DocumentNames
{
    // Each generator declares this interface itself, for the build's tool to find by name.
    private const string Provider = "Microsoft.Extensions.ApiDescriptions.IDocumentProvider";

    private static readonly string[] Generators = ["Microsoft.AspNetCore.OpenApi", "Swashbuckle.AspNetCore.SwaggerGen"];

    [UnconditionalSuppressMessage("Trimming", "IL2057", Justification = "What was trimmed away is not found, which is harmless.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "What was trimmed away is not found, which is harmless.")]
    public static List<string> Of(IServiceProvider services)
    {
        var names = new List<string>();
        foreach (var assembly in Generators)
        {
            if (Type.GetType($"{Provider}, {assembly}") is { } type && services.GetService(type) is { } provider)
            {
                names.AddRange(type.GetMethod("GetDocumentNames")?.Invoke(provider, null) as IEnumerable<string> ?? []);
            }
        }

        return names;
    }
}
