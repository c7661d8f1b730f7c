using System.ComponentModel;
using System.Reflection;

namespace ActionSelectors.Matching;

/// <summary>Tells the types that bind from one piece of text, or one file, from models.</summary>
internal static class SimpleTypes
{
    public static bool IsSimple(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return TypeDescriptor.GetConverter(type).CanConvertFrom(typeof(string))
            || type.GetInterfaces().Any(i => i.IsGenericType && i.GetGenericTypeDefinition() == typeof(IParsable<>))
            || type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy).Any(IsTryParse);
    }

    public static bool IsValue(Type type) => type == typeof(IFormFile) || IsSimple(type);

    public static Type? ElementOf(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type).GetInterfaces().Prepend(type)
            .FirstOrDefault(i => i.IsGenericType && i.GetGenericTypeDefinition() == typeof(IEnumerable<>))
            ?.GenericTypeArguments[0];

    private static bool IsTryParse(MethodInfo method) =>
        method.Name == "TryParse" && method.GetParameters() is [var text, .., { IsOut: true }]
            && text.ParameterType == typeof(string);
}
