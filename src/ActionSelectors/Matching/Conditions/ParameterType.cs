using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>What the text of a parameter is converted to.</summary>
/// <param name="type">The type of the value or, for a collection, of its elements.</param>
/// <param name="isList">Whether it is a collection.</param>
internal abstract class ParameterType(Type type, bool isList)
{
    private const int RealWidth = 5;

    /// <summary>The type, less <see cref="Nullable{T}"/>.</summary>
    public Type Element { get; } = Nullable.GetUnderlyingType(type) ?? type;

    public bool IsList => isList;

    public bool IsText => Element == typeof(string);

    /// <summary>Equal for two types that take the same values, with neither narrower, so that no client avoids a tie.</summary>
    public string Key => isList ? $"{ElementKey}[]" : ElementKey;

    private string ElementKey => Width == RealWidth ? "a real number" : Element.ToString();

    // The lower, the fewer values a number has room for.
    private int? Width { get; } = WidthOf(Nullable.GetUnderlyingType(type) ?? type);

    /// <summary>Whether it is given a header's values one by one, and not its lines.</summary>
    public virtual bool SplitsHeaders => false;

    /// <returns>Unknown if the framework does not convert the texts, but the app has a binder of its own that may.</returns>
    public abstract Truth Converts(ParameterTexts texts, HttpContext context);

    public override string ToString() => isList ? $"{Element.Name}[]" : Element.Name;

    public bool IsSameAs(ParameterType other) => Element == other.Element && IsList == other.IsList;

    /// <summary>Whether this type is the better fit for values that both convert.</summary>
    public bool IsNarrowerThan(ParameterType other, bool hasSeveralValues)
    {
        if (IsList != other.IsList && hasSeveralValues)
        {
            return IsList;
        }

        if (IsText != other.IsText)
        {
            return other.IsText;
        }

        if (IsList != other.IsList)
        {
            return other.IsList;
        }

        // What converts to both a number and an enum is digits.
        return Width < other.Width || (Width is not null && other.Element.IsEnum);
    }

    private static int? WidthOf(Type element) => element.IsEnum ? null : Type.GetTypeCode(element) switch
    {
        TypeCode.Byte or TypeCode.SByte => 1,
        TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 => 3,
        TypeCode.Int64 or TypeCode.UInt64 => 4,
        TypeCode.Decimal or TypeCode.Double or TypeCode.Single => RealWidth,
        _ => null,
    };
}
