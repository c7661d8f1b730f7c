using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Tells the types that bind from one piece of text, or one file, from models.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
internal static class SimpleTypes
{
    private const string Kept = "What binding calls is kept. Where its metadata is not, the binder's own flags decide.";

    public static bool IsSimple(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type == typeof(string) || type.IsEnum || Conversions.IsBuiltIn(type) || TryParseOf(type) is not null
            || ConverterOf(type) is not null
            || type.GetInterfaces().Any(i => i.IsGenericType && i.GetGenericTypeDefinition() == typeof(IParsable<>));
    }

    public static bool IsValue(Type type) => type == typeof(IFormFile) || IsSimple(type);

    public static Type? ElementOf(Type type) => type.IsArray
        ? type.GetElementType()
        : (Nullable.GetUnderlyingType(type) ?? type).GetInterfaces().Prepend(type)
            .FirstOrDefault(i => i.IsGenericType && i.GetGenericTypeDefinition() == typeof(IEnumerable<>))
            ?.GenericTypeArguments[0];

    /// <summary>The one that takes a culture goes first, as in binding.</summary>
    public static MethodInfo? TryParseOf(Type type) =>
        type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy)
            .Where(method => method.Name == "TryParse" && method.GetParameters() is [var text, .. var between, { IsOut: true }]
                && text.ParameterType == typeof(string) && between.All(p => p.ParameterType == typeof(IFormatProvider)))
            .MaxBy(method => method.GetParameters().Length);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only MVC binds by converters, and it is not trimmed.")]
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "Only MVC binds by converters, and it is not trimmed.")]
    public static TypeConverter? ConverterOf(Type type) =>
        RuntimeFeature.IsDynamicCodeCompiled && TypeDescriptor.GetConverter(type) is var converter
        && converter.CanConvertFrom(typeof(string)) ? converter : null;
}
