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
        if (type == typeof(string) || type.IsEnum || HandlerParameterType.IsBuiltIn(type))
        {
            return true;
        }

        var isParsable = TryParseOf(type) is not null || Implemented(type, typeof(IParsable<>)) is not null;
        return isParsable || ConverterOf(type) is not null;
    }

    public static bool IsValue(Type type) => type == typeof(IFormFile) || IsSimple(type);

    public static Type? ElementOf(Type type) => type.IsArray
        ? type.GetElementType()
        : Implemented(Nullable.GetUnderlyingType(type) ?? type, typeof(IEnumerable<>))?.GenericTypeArguments[0];

    /// <summary>The one that takes a culture goes first, as in binding.</summary>
    public static MethodInfo? TryParseOf(Type type)
    {
        var methods = type.GetMethods(
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.FlattenHierarchy);
        return methods.Where(IsTryParse).MaxBy(method => method.GetParameters().Length);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only MVC binds by converters, and it is not trimmed.")]
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "Only MVC binds by converters, and it is not trimmed.")]
    public static TypeConverter? ConverterOf(Type type)
    {
        var converter = RuntimeFeature.IsDynamicCodeCompiled ? TypeDescriptor.GetConverter(type) : null;
        return converter?.CanConvertFrom(typeof(string)) == true ? converter : null;
    }

    private static Type? Implemented(Type type, Type generic) => type.GetInterfaces().Prepend(type)
        .FirstOrDefault(each => each.IsGenericType && each.GetGenericTypeDefinition() == generic);

    private static bool IsTryParse(MethodInfo method)
    {
        // An explicit implementation of IParsable<T> is private, and has the interface in its name.
        var isNamed = method.IsPublic ? method.Name == "TryParse" : method.Name.EndsWith(">.TryParse", StringComparison.Ordinal);
        if (!isNamed || method.GetParameters() is not [var text, .. var between, { IsOut: true }])
        {
            return false;
        }

        return text.ParameterType == typeof(string) && between.All(each => each.ParameterType == typeof(IFormatProvider));
    }
}
