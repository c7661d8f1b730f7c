using System.ComponentModel;
using System.Reflection;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Declarations;

/// <summary>A method parameter as <c>[ParametersMatch]</c> sees it.</summary>
/// <param name="Condition">What it asks of a request.</param>
/// <param name="Uses">The names that it binds, which are therefore not left over.</param>
internal sealed record BoundParameter(Condition Condition, Field[] Uses)
{
    public static BoundParameter OfValue(ParameterInfo parameter, Field field, ParameterType? type) =>
        new(new ParameterCondition(field, !IsDeclaredOptional(parameter), type), [field]);

    /// <param name="model">Its name, where it binds from and under which spellings.</param>
    /// <param name="properties">The properties that bind.</param>
    /// <param name="allNames">The names of all properties. One that is sent but does not bind is not left over.</param>
    /// <param name="takesPrefix">Whether its properties bind under its name.</param>
    /// <param name="needsPrefix">Whether they bind under nothing else.</param>
    public static BoundParameter OfModel(
        Field model, ModelProperty[] properties, IEnumerable<string> allNames, bool takesPrefix, bool needsPrefix)
    {
        var owner = model with { Spellings = model.Spellings | Spellings.Indexed };
        var prefixed = takesPrefix ? Array.ConvertAll(properties, property => property.Under(model.Name)) : [];
        var condition = new ModelCondition(owner, prefixed, needsPrefix ? [] : properties);
        var names = properties.Select(property => property.Field.Name).Union(allNames);
        return new BoundParameter(condition, [owner, .. names.Select(name => owner with { Name = name })]);
    }

    public static bool IsDeclaredOptional(ParameterInfo parameter)
    {
        // A property of [AsParameters] comes wrapped in a ParameterInfo whose IsOptional says something else.
        var hasDefault = parameter.Member is PropertyInfo ? parameter.HasDefaultValue : parameter.IsOptional;
        if (hasDefault || parameter.IsDefined(typeof(DefaultValueAttribute), inherit: true))
        {
            return true;
        }

        return parameter.ParameterType.IsValueType
            ? Nullable.GetUnderlyingType(parameter.ParameterType) is not null
            : NullabilityOf(parameter) == NullabilityState.Nullable;
    }

    private static NullabilityState NullabilityOf(ParameterInfo parameter) => parameter.Member is PropertyInfo property
        ? new NullabilityInfoContext().Create(property).ReadState
        : new NullabilityInfoContext().Create(parameter).WriteState;
}
