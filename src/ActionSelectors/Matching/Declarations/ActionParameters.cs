using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Reads how MVC binds an action's parameters, after conventions and <c>[ApiController]</c> inference.</summary>
internal static class ActionParameters
{
    private static readonly (BindingSource Binding, Sources Source)[] Known =
    [
        (BindingSource.Path, Sources.Route), (BindingSource.Query, Sources.Query), (BindingSource.Form, Sources.Form),
        (BindingSource.FormFile, Sources.Form), (BindingSource.Header, Sources.Headers),
    ];

    public static List<BoundParameter> Of(ControllerActionDescriptor action, Spellings jQuery) =>
    [
        .. from parameter in (action.Parameters ?? []).OfType<ControllerParameterDescriptor>()
           let sources = SourcesOf(parameter.BindingInfo?.BindingSource)
           where sources != Sources.None
           select Read(parameter, sources, jQuery),
    ];

    private static BoundParameter Read(ControllerParameterDescriptor parameter, Sources sources, Spellings jQuery)
    {
        var givenName = parameter.BindingInfo?.BinderModelName;
        var name = string.IsNullOrEmpty(givenName) ? parameter.Name : givenName;
        var field = new Field(name, sources != Sources.Route && Field.IsMvcRouteValue(name) ? sources & ~Sources.Route : sources)
        {
            Spellings = Spellings.Text | jQuery,
        };
        var (info, type) = (parameter.ParameterInfo, parameter.ParameterInfo.ParameterType);
        var isList = !SimpleTypes.IsValue(type);
        var valueType = isList ? SimpleTypes.ElementOf(type) : type;
        if (valueType is null || !SimpleTypes.IsValue(valueType))
        {
            field = field with { Sources = field.Sources & ~Sources.Headers };
            return BoundParameter.OfModel(type, field, givenName != "", !string.IsNullOrEmpty(givenName), SimpleTypes.IsValue);
        }

        if (valueType == typeof(IFormFile))
        {
            return BoundParameter.OfValue(info, field with { Sources = Sources.Form, Spellings = Spellings.File }, null);
        }

        var elements = Spellings.Indexed | Spellings.Keyed | (string.IsNullOrEmpty(givenName) ? Spellings.Unnamed : 0);
        return BoundParameter.OfValue(
            info,
            isList && sources != Sources.Headers ? field with { Spellings = field.Spellings | elements } : field,
            Conversions.To(valueType, isList, isMvc: true));
    }

    private static Sources SourcesOf(BindingSource? binding) =>
        binding is null || binding == BindingSource.ModelBinding
            ? Sources.Form | Sources.Route | Sources.Query
            : Known.Where(known => binding is CompositeBindingSource composite
                    ? composite.BindingSources.Contains(known.Binding)
                    : binding == known.Binding)
                .Aggregate(Sources.None, (all, known) => all | known.Source);
}
