using System.Collections;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.ApiExplorer;

/// <summary>Writes the operation's description, in Markdown: which request selects which variant.</summary>
internal static class VariantText
{
    public static string Of(List<Variant> variants) =>
        "The request selects the variant that fits it best:\n\n- " + string.Join(
            "\n- ", variants.Select(v => LineOf(v, variants)));

    public static string? SummaryOf(Variant variant) => OwnText<IEndpointSummaryMetadata>(variant, m => m.Summary, "Summary");

    public static string NameOf(Type type, bool qualified = false) =>
        type != typeof(string) && type != typeof(byte[]) && !type.IsAssignableTo(typeof(IDictionary))
            && SimpleTypes.ElementOf(type) is { } element && element != type
            && !(element.IsGenericType && element.GetGenericTypeDefinition() == typeof(KeyValuePair<,>))
            ? NameOf(element, qualified) + "[]"
        : qualified ? type.ToString()
        : type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(t => NameOf(t)))}>"
        : type.Name;

    public static string? DescriptionOf(Variant variant) =>
        OwnText<IEndpointDescriptionMetadata>(variant, m => m.Description, "Description");

    // The types that part it from overloads with the same names.
    private static IEnumerable<string> TypesOf(Variant variant, List<Variant> all) =>
        from parameter in variant.Parameters
        where variant.Required.OfType<ParameterCondition>().Any(c => c.Fields[0].Name == parameter.Name)
        let type = NameOf(parameter.ModelMetadata?.ModelType ?? parameter.Type)
        where all.SelectMany(other => other.Parameters)
            .Any(other => other.Name == parameter.Name && NameOf(other.ModelMetadata?.ModelType ?? other.Type) != type)
        select $"`{parameter.Name}` is `{type}`.";

    private static string LineOf(Variant variant, List<Variant> all)
    {
        var action = variant.Description.ActionDescriptor;
        var name = (action as ControllerActionDescriptor)?.MethodInfo.Name
            ?? action.EndpointMetadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName;
        var fields = string.Join(", ", variant.Parameters.Where(Variant.IsForm).Select(parameter => $"`{parameter.Name}`"));
        var responses = variant.Responses.Select(
            r => Variant.StatusOf(r) + (Variant.HasContent(r) && r.Type != typeof(object) ? $" with `{NameOf(r.Type!)}`" : ""));
        string?[] sentences =
        [
            name is null ? null : $"**{name}**:",
            variant.Conditions is { Conditions.Length: > 0 } conditions
                ? $"With {conditions.Describe(showValues: true)}."
                : "Otherwise.",
            .. TypesOf(variant, all),
            all.TrueForAll(other => other.NeedsSignIn == variant.NeedsSignIn) ? null
                : variant.NeedsSignIn switch { true => "Needs sign-in.", false => "Needs no sign-in.", null => null },
            SummaryOf(variant),
            DescriptionOf(variant),
            variant.Body is { } body ? $"Takes `{NameOf(body.Type)}`." : null,
            fields.Length > 0 ? $"Takes the form fields {fields}." : null,
            $"Answers {string.Join(", ", responses)}.",
        ];
        return string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));
    }

    private static string? OwnText<TMetadata>(Variant variant, Func<TMetadata, string> read, string property) =>
        variant.Metadata.OfType<TMetadata>().Select(read).LastOrDefault()
        ?? OpenApiOperationAttribute.Read(variant.Method, property);
}
