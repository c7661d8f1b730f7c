using System.Globalization;
using System.Reflection;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Declarations;

/// <summary>
/// Converts text as a minimal API handler does. Its binder is compiled into the handler's delegate and cannot be asked, so
/// this repeats its rules.
/// </summary>
/// <param name="type">The type of the value or of the elements.</param>
/// <param name="isList">Whether it is a collection.</param>
/// <param name="allowsEmpty">Whether empty text binds as no value.</param>
internal sealed class HandlerParameterType(Type type, bool isList, bool allowsEmpty) : ParameterType(type, isList)
{
    // Under native AOT, reflection may not find these.
    private static readonly Dictionary<Type, Func<string, bool>> BuiltIn = new[]
    {
        Parsed<bool>(), Parsed<char>(), Parsed<byte>(), Parsed<sbyte>(), Parsed<short>(), Parsed<ushort>(), Parsed<int>(),
        Parsed<uint>(), Parsed<long>(), Parsed<ulong>(), Parsed<float>(), Parsed<double>(), Parsed<decimal>(), Parsed<Guid>(),
        Parsed<DateTime>(), Parsed<DateTimeOffset>(), Parsed<DateOnly>(), Parsed<TimeOnly>(), Parsed<TimeSpan>(),
        (typeof(Uri), text => Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out _)),
    }.ToDictionary();

    private Func<string, bool> Parses => field ??= ParserOf(Element);

    public override bool SplitsHeaders => IsList;

    public static bool IsBuiltIn(Type type) => BuiltIn.ContainsKey(type);

    // A single value is all that were sent, joined by commas.
    public override Truth Converts(ParameterTexts texts, HttpContext context) =>
        Truths.Of(IsList ? texts.Values.All(Converts) : Converts(texts.Values.ToString()));

    private static (Type, Func<string, bool>) Parsed<T>()
        where T : IParsable<T> => (typeof(T), text => T.TryParse(text, CultureInfo.InvariantCulture, out _));

    private static Func<string, bool> ParserOf(Type type)
    {
        if (BuiltIn.TryGetValue(type, out var parses))
        {
            return parses;
        }

        if (type.IsEnum)
        {
            return text => Enum.TryParse(type, text, out _);
        }

        var method = SimpleTypes.TryParseOf(type);
        return text => method is null || Invoke(method, text);
    }

    private static bool Invoke(MethodInfo tryParse, string text)
    {
        var takesCulture = tryParse.GetParameters().Length == 3;
        try
        {
            return tryParse.Invoke(null, takesCulture ? [text, CultureInfo.InvariantCulture, null] : [text, null]) is true;
        }
        catch (TargetInvocationException)
        {
            return false;
        }
    }

    private bool Converts(string? text) => (allowsEmpty && string.IsNullOrEmpty(text)) || Parses(text ?? "");
}
