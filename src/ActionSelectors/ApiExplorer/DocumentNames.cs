using System.Diagnostics.CodeAnalysis;
using ActionSelectors.Common;

namespace ActionSelectors.ApiExplorer;

/// <summary>Finds the documents that take ungrouped actions and those of their own name.</summary>
internal static class DocumentNames
{
    private static readonly string[] Providers = [ForeignNames.BuiltInDocuments, ForeignNames.SwashbuckleDocuments];

    [UnconditionalSuppressMessage("Trimming", "IL2057", Justification = "What was trimmed away is not found, which is harmless.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "What was trimmed away is not found, which is harmless.")]
    public static List<string> Of(IServiceProvider services)
    {
        var names = new List<string>();
        foreach (var name in Providers)
        {
            if (Type.GetType(name) is { } type && services.GetService(type) is { } provider)
            {
                var listed = type.GetMethod(ForeignNames.DocumentNamesMethod)?.Invoke(provider, null);
                names.AddRange(listed as IEnumerable<string> ?? []);
            }
        }

        return names;
    }

    /// <summary>Whether the app uses Microsoft.AspNetCore.OpenApi of that major version, or a later one.</summary>
    public static bool HasBuiltInOfVersion(int major, IServiceProvider services) =>
        Type.GetType(ForeignNames.BuiltInDocuments) is { } type
        && type.Assembly.GetName().Version?.Major >= major
        && services.GetService(type) is not null;
}
