using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Matching;

/// <summary>Reads where MVC binds an action's parameters from, after conventions and <c>[ApiController]</c> inference.</summary>
internal static class ActionParameters
{
    private static readonly (BindingSource Binding, Sources Source)[] Known =
    [
        (BindingSource.Path, Sources.Route), (BindingSource.Query, Sources.Query), (BindingSource.Form, Sources.Form),
        (BindingSource.FormFile, Sources.Form), (BindingSource.Header, Sources.Headers),
    ];

    public static List<BoundParameter> Of(ControllerActionDescriptor action) =>
    [
        .. from parameter in action.Parameters.OfType<ControllerParameterDescriptor>()
           let sources = SourcesOf(parameter.BindingInfo?.BindingSource)
           where sources != Sources.None
           select BoundParameter.Create(
               parameter.ParameterInfo,
               parameter.BindingInfo?.BinderModelName is { Length: > 0 } name ? name : parameter.Name,
               sources,
               BoundParameter.IsDeclaredOptional(parameter.ParameterInfo)),
    ];

    private static Sources SourcesOf(BindingSource? binding) =>
        binding is null || binding == BindingSource.ModelBinding
            ? Sources.Form | Sources.Route | Sources.Query
            : Known.Where(known => binding is CompositeBindingSource composite
                    ? composite.BindingSources.Contains(known.Binding)
                    : binding == known.Binding)
                .Aggregate(Sources.None, (all, known) => all | known.Source);
}
