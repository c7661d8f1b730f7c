using System.Reflection;
using ActionSelectors.Binding;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching;

/// <summary>Turns the selectors in an endpoint's metadata into conditions.</summary>
internal static class SelectorReader
{
    /// <returns>The conditions, or <see langword="null"/> for a plain endpoint.</returns>
    public static ConditionSet? Read(Endpoint endpoint, bool matchParameters)
    {
        var action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
        var method = action?.MethodInfo ?? endpoint.Metadata.GetMetadata<MethodInfo>();
        var selectors = endpoint.Metadata.GetOrderedMetadata<SelectorAttribute>();
        CheckHandler(endpoint, hasButton: selectors.OfType<ButtonAttribute>().Any());

        var own = selectors.Where(selector => !IsInherited(selector, action)).ToList();
        if (selectors.Count == 0 && !(matchParameters && method is not null))
        {
            return null;
        }

        var parameters = action is not null ? ActionParameters.Of(action) : HandlerParameters.Of(endpoint);
        var builder = new ConditionSetBuilder(ActionNames.Of(endpoint), method, parameters);
        return own.Count > 0
            ? builder.Build(own)
            : builder.Build(selectors.DefaultIfEmpty(ParametersMatchAttribute.AppWide), onlyAmongRivals: true);
    }

    // MVC mixes a controller's attributes with the action's. Attributes compare by value.
    private static bool IsInherited(SelectorAttribute selector, ControllerActionDescriptor? action) =>
        ReferenceEquals(selector, ParametersMatchAttribute.AppWide)
        || (action is not null
            && action.ControllerTypeInfo.IsDefined(selector.GetType(), inherit: true)
            && action.ControllerTypeInfo.GetCustomAttributes<SelectorAttribute>(inherit: true).Contains(selector)
            && !action.MethodInfo.GetCustomAttributes<SelectorAttribute>(inherit: true).Contains(selector));

    // MVC runs these checks as conventions; minimal APIs have none.
    private static void CheckHandler(Endpoint endpoint, bool hasButton)
    {
        var name = ActionNames.Of(endpoint);
        foreach (var parameter in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>().Select(p => p.ParameterInfo))
        {
            ParameterMarkers.Check(name, parameter, hasButton);
            if (ParameterMarkers.IsFormOrRoute(parameter))
            {
                throw Misdeclaration.Of(
                    new RouteValueAttribute(),
                    $"parameter '{parameter.Name}' of {name}",
                    "is joined by [FormValue], but a minimal API parameter has one source",
                    "Keep one of the two.");
            }
        }
    }
}
