using ActionSelectors.Binding;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors;

/// <summary>
/// Says that a parameter must come from the route, and binds it from there. Together with
/// <see cref="FormValueAttribute"/>, either source will do.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class RouteValueAttribute : Attribute, IBindingSourceMetadata, IFromRouteMetadata, IParameterModelConvention
{
    BindingSource IBindingSourceMetadata.BindingSource => BindingSource.Path;

    string? IFromRouteMetadata.Name => null;

    void IParameterModelConvention.Apply(ParameterModel parameter) => ParameterMarkers.Apply(parameter);
}
