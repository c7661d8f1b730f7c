using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.ApiExplorer;

/// <summary>Makes the action that generators see behind an operation. The real descriptors are left alone.</summary>
internal static class DescribedAction
{
    /// <summary>The action as it is, with more text.</summary>
    public static ActionDescriptor Of(Variant lone, string text)
    {
        // Given text, NSwag would pass over the method's XML remarks.
        var method = lone.Method is null || VariantText.DescriptionOf(lone) is null
            ? lone.Method
            : Describe(lone, lone.Attributes, text, hidesComments: false);
        return Copy(lone, lone.Metadata, method, text);
    }

    /// <summary>The least demanding variant, less what it says that is not true of the others.</summary>
    public static ActionDescriptor Of(List<Variant> variants, string text)
    {
        var main = variants[^1];
        var method = main.Method is null
            ? null
            : Describe(main, TrueOfAll(variants, v => v.Attributes), text, hidesComments: true);
        return Copy(main, TrueOfAll(variants, variant => variant.Metadata), method, text);
    }

    private static List<object> TrueOfAll(List<Variant> variants, Func<Variant, IEnumerable<object>> itemsOf)
    {
        var allNeedSignIn = variants.TrueForAll(variant => variant.NeedsSignIn == true);
        var kept = itemsOf(variants[^1]).Where(IsTrueOfAll).ToList();
        if (variants.Exists(variant => variant.NeedsSignIn == false))
        {
            kept.Add(new AllowAnonymousAttribute());
        }
        else if (allNeedSignIn && !kept.OfType<IAuthorizeData>().Any())
        {
            kept.Add(new AuthorizeAttribute());
        }

        return kept;

        bool IsTrueOfAll(object item) => item switch
        {
            ObsoleteAttribute => variants.TrueForAll(variant => itemsOf(variant).OfType<ObsoleteAttribute>().Any()),
            IAuthorizeData => allNeedSignIn && variants.TrueForAll(variant => variant.Metadata.Contains(item)),
            _ => item is not (IParameterBindingMetadata or ProducesAttribute or ConsumesAttribute or IAllowAnonymous),
        };
    }

    private static DescribedMethod Describe(Variant variant, IEnumerable<object> attributes, string text, bool hidesComments)
    {
        var id = OpenApiOperationAttribute.Read(variant.Method, "OperationId");
        var operation = new OpenApiOperationAttribute(id, VariantText.SummaryOf(variant), text);
        var others = attributes.OfType<Attribute>().Where(attribute => !OpenApiOperationAttribute.IsNSwags(attribute));
        var described = others.Select(attribute => (Attribute)SwashbuckleAnnotation.WithDescription(attribute, text));
        return new DescribedMethod(variant.Method!, [.. described, operation], hidesComments);
    }

    private static ActionDescriptor Copy(Variant variant, IEnumerable<object> metadata, MethodInfo? method, string text)
    {
        var source = variant.Description.ActionDescriptor;
        var copy = source is ControllerActionDescriptor action
            ? new ControllerActionDescriptor
            {
                ActionName = action.ActionName,
                ControllerName = action.ControllerName,
                ControllerTypeInfo = action.ControllerTypeInfo,
                MethodInfo = method!,
            }
            : new ActionDescriptor();
        copy.AttributeRouteInfo = source.AttributeRouteInfo;
        copy.ActionConstraints = source.ActionConstraints;
        copy.BoundProperties = source.BoundProperties;
        copy.DisplayName = source.DisplayName;
        copy.FilterDescriptors = source.FilterDescriptors;
        copy.Parameters = source.Parameters;
        copy.Properties = source.Properties;
        copy.RouteValues = source.RouteValues;
        var others = metadata.Where(item => item is not IEndpointDescriptionMetadata);
        var described = others.Select(item => item is MethodInfo ? method! : SwashbuckleAnnotation.WithDescription(item, text));
        copy.EndpointMetadata = [.. described, new EndpointDescriptionAttribute(text)];
        return copy;
    }
}
