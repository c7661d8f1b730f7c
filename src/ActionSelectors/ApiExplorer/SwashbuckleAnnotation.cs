using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using ActionSelectors.Common;

namespace ActionSelectors.ApiExplorer;

/// <summary>Swashbuckle's <c>[SwaggerOperation]</c>, whose description replaces any other.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Swashbuckle reads these properties, so they are kept.")]
internal static class SwashbuckleAnnotation
{
    public static string? Read(IEnumerable<object> metadata, string property)
    {
        var attribute = metadata.LastOrDefault(Is);
        return attribute?.GetType().GetProperty(property)?.GetValue(attribute) as string;
    }

    /// <returns>A copy with the text if <paramref name="item"/> is that attribute, and otherwise the item.</returns>
    public static object WithDescription(object item, string text)
    {
        if (!Is(item))
        {
            return item;
        }

        var clone = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!;
        var copy = clone.Invoke(item, null)!;
        copy.GetType().GetProperty("Description")!.SetValue(copy, text);
        return copy;
    }

    private static bool Is(object item)
    {
        var type = item.GetType();
        while (type is not null && type.FullName != ForeignNames.SwashbuckleOperation)
        {
            type = type.BaseType;
        }

        return type is not null;
    }
}
