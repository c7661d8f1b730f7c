using System.Collections;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.ApiExplorer;

/// <summary>Writes the operation's description, in Markdown: which request selects which variant.</summary>
internal static class VariantText
{
    public static string Of(List<Variant> variants) =>
        $"The request selects the variant {RuleOf(variants)}:\n\n- "
        + string.Join("\n- ", variants.Select(variant => LineOf(variant, variants)));

    public static string? SummaryOf(Variant variant) => OwnText<IEndpointSummaryMetadata>(variant, m => m.Summary, "Summary");

    public static string NameOf(Type type, bool qualified = false)
    {
        if (ArrayElementOf(type) is { } element)
        {
            return NameOf(element, qualified) + "[]";
        }

        if (qualified)
        {
            return type.ToString();
        }

        var arguments = string.Join(", ", type.GenericTypeArguments.Select(argument => NameOf(argument)));
        return type.IsGenericType ? $"{type.Name.Split('`')[0]}<{arguments}>" : type.Name;
    }

    public static string? DescriptionOf(Variant variant) =>
        OwnText<IEndpointDescriptionMetadata>(variant, m => m.Description, "Description");

    /// <returns>The type of the elements, if the type is an array in JSON.</returns>
    private static Type? ArrayElementOf(Type type)
    {
        if (type == typeof(string) || type == typeof(byte[]) || type.IsAssignableTo(typeof(IDictionary)))
        {
            return null;
        }

        var element = SimpleTypes.ElementOf(type);
        var isPair = element is { IsGenericType: true } && element.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);
        return isPair || element == type ? null : element;
    }

    // The types that part it from overloads with the same names.
    private static IEnumerable<string> TypesOf(Variant variant, List<Variant> all)
    {
        var required = variant.Required.OfType<ParameterCondition>().Select(condition => condition.Fields[0].Name);
        foreach (var parameter in variant.Parameters.Where(HasType).IntersectBy(required, parameter => parameter.Name))
        {
            // A route parameter that a variant does not bind has no type.
            var sameName =
                all.SelectMany(other => other.Parameters).Where(other => other.Name == parameter.Name && HasType(other));
            if (sameName.Any(other => TypeNameOf(other) != TypeNameOf(parameter)))
            {
                yield return $"`{parameter.Name}` is `{TypeNameOf(parameter)}`.";
            }
        }
    }

    private static bool HasType(ApiParameterDescription parameter) =>
        (parameter.ModelMetadata?.ModelType ?? parameter.Type) is not null;

    private static string TypeNameOf(ApiParameterDescription parameter) =>
        NameOf(parameter.ModelMetadata?.ModelType ?? parameter.Type);

    private static string RuleOf(List<Variant> all) => all.TrueForAll(variant => variant.Priority == 0)
        ? "that fits it best"
        : "with the highest priority among those that fit it, and then the one that fits best. The default priority is 0";

    private static string LineOf(Variant variant, List<Variant> all)
    {
        string?[] sentences =
        [
            TitleOf(variant),
            SelectionOf(variant, all),
            variant.Priority == 0 ? null : FormattableString.Invariant($"Priority {variant.Priority}."),
            .. TypesOf(variant, all),
            SignInOf(variant, all),
            SummaryOf(variant),
            DescriptionOf(variant),
            variant.Body is { } body ? $"Takes `{NameOf(body.Type)}`." : null,
            FormFieldsOf(variant),
            $"Answers {string.Join(", ", variant.Responses.Select(Describe))}.",
        ];
        return string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));
    }

    private static string? TitleOf(Variant variant)
    {
        var action = variant.Description.ActionDescriptor as ControllerActionDescriptor;
        var name = action?.MethodInfo.Name ?? variant.Metadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName;
        return name is null ? null : $"**{name}**:";
    }

    private static string SelectionOf(Variant variant, List<Variant> all)
    {
        var limits = string.Join(" and ", RouteLimits.Of(variant, all));
        if (variant.Conditions is not { Conditions.Length: > 0 } conditions)
        {
            var always = variant.Priority > 0 ? "With any request." : "Otherwise.";
            return limits == "" ? always : $"If {limits}.";
        }

        var carried = conditions.Describe(showValues: true);
        return limits == "" ? $"With {carried}." : $"With {carried}, if {limits}.";
    }

    private static string? SignInOf(Variant variant, List<Variant> all)
    {
        if (variant.NeedsSignIn is not { } needsSignIn || all.TrueForAll(other => other.NeedsSignIn == needsSignIn))
        {
            return null;
        }

        return needsSignIn ? "Needs sign-in." : "Needs no sign-in.";
    }

    private static string? FormFieldsOf(Variant variant)
    {
        var fields = string.Join(", ", variant.Parameters.Where(Variant.IsForm).Select(parameter => $"`{parameter.Name}`"));
        return fields.Length > 0 ? $"Takes the form fields {fields}." : null;
    }

    private static string Describe(ApiResponseType response)
    {
        var hasKnownType = Variant.HasContent(response) && response.Type != typeof(object);
        return hasKnownType ? $"{Variant.StatusOf(response)} with `{NameOf(response.Type!)}`" : Variant.StatusOf(response);
    }

    private static string? OwnText<TMetadata>(Variant variant, Func<TMetadata, string> read, string property) =>
        variant.Metadata.OfType<TMetadata>().Select(read).LastOrDefault()
        ?? OpenApiOperationAttribute.Read(variant.Method, property)
        ?? SwashbuckleAnnotation.Read(variant.Metadata, property);
}
