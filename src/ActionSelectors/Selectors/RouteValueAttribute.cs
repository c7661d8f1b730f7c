using System.Reflection;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Selectors;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors;

/// <summary>
/// Says that a parameter must come from the route, and binds it from there. Together with
/// <see cref="FormValueAttribute"/>, either source will do.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class RouteValueAttribute
    : Attribute, IBindingSourceMetadata, IFromRouteMetadata, IParameterModelConvention, IParameterMarker
{
    BindingSource IBindingSourceMetadata.BindingSource => BindingSource.Path;

    string? IFromRouteMetadata.Name => null;

    void IParameterModelConvention.Apply(ParameterModel parameter) => MarkerConvention.Apply(parameter);

    (string, string)? IParameterMarker.Check(ParameterInfo parameter, bool hasButton, bool isHandler) =>
        isHandler && MarkerConvention.IsFormOrRoute(parameter)
            ? ("is joined by [FormValue], but a minimal API parameter has one source", "Keep one of the two.")
            : null;
}
