using System.Reflection;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Selectors;

/// <summary>
/// Checks and applies <c>[FormValue]</c>, <c>[RouteValue]</c> and <c>[FromButton]</c> on an action's parameter.
/// </summary>
internal static class MarkerConvention
{
    private static readonly BindingSource FormOrRoute =
        CompositeBindingSource.Create([BindingSource.Form, BindingSource.Path], "Form or route");

    public static void Apply(ParameterModel parameter)
    {
        var action = parameter.Action;
        var hasButton = action.Selectors.SelectMany(s => s.ActionConstraints).OfType<ButtonAttribute>().Any();
        var name = ActionNames.Of(action.Controller.ControllerType, action.ActionMethod);
        ParameterMarkers.Check(name, parameter.ParameterInfo, hasButton, isHandler: false);

        // MVC keeps only the first source that it finds on a parameter.
        if (IsFormOrRoute(parameter.ParameterInfo))
        {
            parameter.BindingInfo ??= new();
            parameter.BindingInfo.BindingSource = FormOrRoute;
        }
    }

    public static bool IsFormOrRoute(ParameterInfo parameter) =>
        ParameterMarkers.Of<FormValueAttribute>(parameter).Any() && ParameterMarkers.Of<RouteValueAttribute>(parameter).Any();
}
