using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Matching.Declarations;

/// <summary>A method parameter as <c>[ParametersMatch]</c> sees it.</summary>
/// <param name="Condition">What it asks of a request.</param>
/// <param name="Uses">The names that it binds, which are therefore not left over.</param>
internal sealed record BoundParameter(Condition Condition, Field[] Uses)
{
    public static BoundParameter OfValue(ParameterInfo parameter, Field field, ParameterType? type) =>
        new(new ParameterCondition(field, !IsDeclaredOptional(parameter), type), [field]);

    /// <param name="type">The model's type.</param>
    /// <param name="model">Its name, where it binds from and under which spellings.</param>
    /// <param name="takesPrefix">Whether its properties bind under its name.</param>
    /// <param name="needsPrefix">Whether they bind under nothing else.</param>
    /// <param name="isSimple">Tells the properties that bind from one piece of text, or one file.</param>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A property that was trimmed away does not bind either.")]
    public static BoundParameter OfModel(Type type, Field model, bool takesPrefix, bool needsPrefix, Func<Type, bool> isSimple)
    {
        var properties = type.GetProperties(BindingFlags.Public | BindingFlags.Instance);
        var owner = model with { Spellings = model.Spellings | Spellings.Indexed };
        var simple = (
            from property in properties
            where property.SetMethod?.IsPublic == true && !property.IsDefined(typeof(BindNeverAttribute))
            let isList = !isSimple(property.PropertyType)
            let valueType = isList ? SimpleTypes.ElementOf(property.PropertyType) : property.PropertyType
            where valueType is not null && isSimple(valueType)
            select model with
            {
                Name = NameOf(property),
                Spellings = valueType == typeof(IFormFile) ? Spellings.File : model.Spellings | (isList ? Spellings.Indexed : 0),
            }).ToArray();
        var prefixed = takesPrefix ? simple.Select(field => field with { Name = $"{model.Name}.{field.Name}" }) : [];
        return new BoundParameter(
            new ModelCondition(owner, [.. prefixed], needsPrefix ? [] : simple),
            [owner, .. properties.Select(property => owner with { Name = NameOf(property) })]);
    }

    private static string NameOf(PropertyInfo property) =>
        property.GetCustomAttributes().OfType<IModelNameProvider>().FirstOrDefault()?.Name ?? property.Name;

    private static bool IsDeclaredOptional(ParameterInfo parameter) =>
        (parameter.Member is PropertyInfo ? parameter.HasDefaultValue : parameter.IsOptional)
        || parameter.IsDefined(typeof(DefaultValueAttribute), inherit: true)
        || (parameter.ParameterType.IsValueType
            ? Nullable.GetUnderlyingType(parameter.ParameterType) is not null
            : NullabilityOf(parameter) == NullabilityState.Nullable);

    private static NullabilityState NullabilityOf(ParameterInfo parameter) => parameter.Member is PropertyInfo property
        ? new NullabilityInfoContext().Create(property).ReadState
        : new NullabilityInfoContext().Create(parameter).WriteState;
}
