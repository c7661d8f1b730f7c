using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace ActionSelectors.ApiExplorer;

/// <summary>Reads the parameter or the model's property from whose attributes a generator takes its limits.</summary>
internal static class ParameterDeclarations
{
    public static bool IsMarkedRequired(ApiParameterDescription parameter) => Has<RequiredAttribute>(parameter);

    // A model's property has the descriptor of the whole model.
    public static ParameterInfo? InfoOf(ApiParameterDescription? parameter) =>
        parameter?.ModelMetadata?.ContainerType is null
            ? (parameter?.ParameterDescriptor as IParameterInfoParameterDescriptor)?.ParameterInfo
            : null;

    /// <summary>The declaration that is true of every variant that uses the input, if there is one.</summary>
    public static ApiParameterDescription? SharedBy(List<InputUse> uses, bool isRequired)
    {
        var bound = uses.Select(use => use.Parameter).OfType<ApiParameterDescription>().ToList();
        var weakest = bound.FindLast(each => bound.TrueForAll(other => HoldsFor(each, other)));
        if (weakest is null || (IsMarkedRequired(weakest) && !isRequired))
        {
            return null;
        }

        // A variant that only selects by the input takes any value.
        if (Has<ValidationAttribute>(weakest))
        {
            var isBoundByAll = uses.GroupBy(use => use.Variant).All(own => own.Any(use => use.Parameter is not null));
            return isBoundByAll ? weakest : null;
        }

        return bound.TrueForAll(other => IsSame(other, weakest)) ? weakest : null;
    }

    private static bool Has<T>(ApiParameterDescription parameter) =>
        AttributesOf(parameter).Any(attribute => attribute.AttributeType.IsAssignableTo(typeof(T)));

    private static bool IsSame(ApiParameterDescription parameter, ApiParameterDescription weakest) =>
        parameter.ModelMetadata?.ContainerType == weakest.ModelMetadata?.ContainerType && HoldsFor(parameter, weakest);

    private static bool HoldsFor(ApiParameterDescription parameter, ApiParameterDescription other) =>
        Equals(parameter.DefaultValue, other.DefaultValue) && !TextsOf(parameter).Except(TextsOf(other)).Any();

    private static IEnumerable<string> TextsOf(ApiParameterDescription parameter) =>
        AttributesOf(parameter).Select(attribute => attribute.ToString());

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification =
        "Only MVC lists a model's properties, and it is not trimmed.")]
    private static IEnumerable<CustomAttributeData> AttributesOf(ApiParameterDescription parameter)
    {
        if (parameter.ModelMetadata is not { ContainerType: { } model, PropertyName: { } name })
        {
            return InfoOf(parameter)?.CustomAttributes ?? [];
        }

        return model.GetProperties().Where(property => property.Name == name).SelectMany(property => property.CustomAttributes);
    }
}
