using System.ComponentModel;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.ApiExplorer;

/// <summary>Makes the action that generators see behind a merged operation. The real descriptors are left alone.</summary>
internal static class MergedAction
{
    public static ActionDescriptor Create(List<Variant> variants, EmittedTypes types)
    {
        var main = variants[^1];
        var source = main.Description.ActionDescriptor;
        var text = VariantText.Of(variants);
        var summary = variants.Select(VariantText.SummaryOf).Distinct().ToList() is [var shared] ? shared : null;
        var attributes = Common(variants, v => v.Method?.GetCustomAttributes(inherit: true) ?? []).OfType<Attribute>()
            .Where(a => a is not (ConsumesAttribute or ProducesAttribute)
                && a.GetType().Name != EmittedTypes.OperationAttributeName)
            .DistinctBy(a => a.GetType().GetCustomAttribute<AttributeUsageAttribute>()!.AllowMultiple ? (object)a : a.GetType())
            .Append(types.OperationAttribute(summary, text));

        // XML comments are found by the method's name, and one variant's would replace the description of all.
        var method = main.Method is null ? null
            : new DescribedMethod(main.Method, main.Method.Name + (variants.Count > 1 ? "Variants" : ""), [.. attributes]);
        var merged = source is ControllerActionDescriptor action
            ? new ControllerActionDescriptor
            {
                ActionName = action.ActionName,
                ControllerName = action.ControllerName,
                ControllerTypeInfo = action.ControllerTypeInfo,
                MethodInfo = method!,
            }
            : new ActionDescriptor();
        merged.AttributeRouteInfo = source.AttributeRouteInfo;
        merged.ActionConstraints = source.ActionConstraints;
        merged.BoundProperties = source.BoundProperties;
        merged.DisplayName = source.DisplayName;
        merged.FilterDescriptors = source.FilterDescriptors;
        merged.Parameters = source.Parameters;
        merged.Properties = source.Properties;
        merged.RouteValues = source.RouteValues;
        merged.EndpointMetadata =
        [
            .. Common(variants, v => v.Description.ActionDescriptor.EndpointMetadata)
                .Where(item => item is not (IParameterBindingMetadata or ProducesAttribute))
                .Select(item => item is MethodInfo ? method! : item)
                .Distinct(),
            new EndpointDescriptionAttribute(text),
        ];
        return merged;
    }

    // What one variant says of itself is not true of the operation, unless all say it.
    private static IEnumerable<object> Common(List<Variant> variants, Func<Variant, IEnumerable<object>> itemsOf) =>
        variants.SelectMany(itemsOf).Where(item => item switch
        {
            ObsoleteAttribute => variants.All(variant => itemsOf(variant).OfType<ObsoleteAttribute>().Any()),
            IEndpointSummaryMetadata or DescriptionAttribute => variants.All(variant => itemsOf(variant).Contains(item)),
            _ => item is not IEndpointDescriptionMetadata,
        });
}
