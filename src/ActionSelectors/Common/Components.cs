using System.Diagnostics.CodeAnalysis;

namespace ActionSelectors.Common;

/// <summary>Finds the Razor component that an endpoint renders.</summary>
internal static class Components
{
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Blazor reads the property, so it is kept.")]
    public static Type? Of(Endpoint endpoint)
    {
        var metadata = endpoint.Metadata.LastOrDefault(item => item.GetType().Name == ForeignNames.ComponentMetadata);
        return metadata?.GetType().GetProperty(ForeignNames.ComponentTypeProperty)?.GetValue(metadata) as Type;
    }
}
