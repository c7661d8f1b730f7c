using System.Globalization;
using System.Numerics;
using ActionSelectors.Matching.Conditions;
using Test = System.Func<string, System.Globalization.CultureInfo, bool>;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Finds out whether text would bind to a type, without the cost of an exception for the common ones.</summary>
internal static class Conversions
{
    private static readonly Dictionary<Type, Test> BuiltIn = new[]
    {
        Parsed<bool>(), Parsed<char>(), Parsed<byte>(), Parsed<sbyte>(), Parsed<short>(), Parsed<ushort>(), Parsed<int>(),
        Parsed<uint>(), Parsed<long>(), Parsed<ulong>(), Parsed<Guid>(), Parsed<DateTime>(), Parsed<DateTimeOffset>(),
        Parsed<DateOnly>(), Parsed<TimeOnly>(), Parsed<TimeSpan>(), Real<float>(), Real<double>(), Real<decimal>(),
        (Type: typeof(Uri), Test: (text, _) => Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out var _)),
    }.ToDictionary(pair => pair.Type, pair => pair.Test);

    public static bool IsBuiltIn(Type type) => BuiltIn.ContainsKey(type);

    /// <returns>The conversion, or <see langword="null"/> for a string, which needs none.</returns>
    public static ParameterType? To(Type type, bool isList, bool isMvc)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type == typeof(string) ? null : new($"{type}{(isList ? "[]" : "")}", isList, isMvc, TestFor(type, isMvc));
    }

    private static Test TestFor(Type type, bool isMvc)
    {
        if (BuiltIn.TryGetValue(type, out var test))
        {
            return test;
        }

        // MVC ignores case, and refuses a number that has no name.
        if (type.IsEnum)
        {
            return (text, _) => Enum.TryParse(type, text, ignoreCase: isMvc, out var value)
                && !(isMvc && long.TryParse(value.ToString(), out var _));
        }

        if (isMvc && SimpleTypes.ConverterOf(type) is { } converter)
        {
            return (text, culture) => Succeeds(() => converter.ConvertFrom(null, culture, text) is not null);
        }

        if (SimpleTypes.TryParseOf(type) is not { } method)
        {
            return (_, _) => true;
        }

        var takesCulture = method.GetParameters().Length == 3;
        return (text, culture) =>
            Succeeds(() => method.Invoke(null, takesCulture ? [text, culture, null] : [text, null]) is true);
    }

    // Binding, too, takes any exception from a conversion for bad input.
    private static bool Succeeds(Func<bool> convert)
    {
        try
        {
            return convert();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return false;
        }
    }

    private static (Type Type, Test Test) Parsed<T>()
        where T : IParsable<T> => (typeof(T), (text, culture) => T.TryParse(text, culture, out _));

    private static (Type Type, Test Test) Real<T>()
        where T : INumberBase<T> =>
        (typeof(T), (text, culture) => T.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, culture, out _));
}
