using System.ComponentModel;
using System.Reflection;

namespace ActionSelectors.Matching;

/// <summary>A method parameter as <c>[ParametersMatch]</c> sees it.</summary>
/// <param name="Field">Where its value is, or <see langword="null"/> if it takes no part in matching.</param>
/// <param name="IsRequired">Whether the request must supply it.</param>
/// <param name="ModelFields">The names that a complex model binds, which are therefore not left over.</param>
internal sealed record BoundParameter(Field? Field, bool IsRequired, Field[] ModelFields)
{
    public static BoundParameter Create(ParameterInfo parameter, string name, Sources sources, bool isOptional)
    {
        var type = parameter.ParameterType;
        var isCollection = !SimpleTypes.IsValue(type);
        if (!isCollection || (SimpleTypes.ElementOf(type) is { } element && SimpleTypes.IsValue(element)))
        {
            var field = Field.SentByClient(name, sources) with { IsCollection = isCollection };
            return new BoundParameter(field, !isOptional, []);
        }

        // A model binds with or without its own name as a prefix.
        var names =
            type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(property => property.Name).Append(name);
        return new BoundParameter(null, false, [.. names.Select(n => new Field(n, sources) { IsCollection = true })]);
    }

    public static bool IsDeclaredOptional(ParameterInfo parameter) =>
        parameter.IsOptional
        || parameter.IsDefined(typeof(DefaultValueAttribute))
        || (parameter.ParameterType.IsValueType
            ? Nullable.GetUnderlyingType(parameter.ParameterType) is not null
            : new NullabilityInfoContext().Create(parameter).WriteState == NullabilityState.Nullable);
}
