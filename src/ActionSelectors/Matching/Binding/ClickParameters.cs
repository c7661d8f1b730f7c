using System.Reflection;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching.Binding;

/// <summary>Finds the <c>[FromButton]</c> parameters of an action or a handler.</summary>
internal static class ClickParameters
{
    public static IEnumerable<(ParameterInfo Parameter, IClickMarker Marker)> Of(EndpointInfo info)
    {
        var ofAction = (info.Action as ControllerActionDescriptor)?.MethodInfo.GetParameters();
        var ofHandler = info.Source.Metadata.GetOrderedMetadata<IParameterBindingMetadata>().Select(each => each.ParameterInfo);
        return from parameter in ofAction ?? ofHandler
               from marker in ParameterMarkers.Of<IClickMarker>(parameter)
               select (parameter, marker);
    }

    /// <summary>The buttons that they ask about by name. These select nothing.</summary>
    public static IEnumerable<ButtonCondition> ButtonsOf(EndpointInfo info)
    {
        var names = Of(info).Select(click => click.Marker.Name).OfType<string>();
        return names.Select(name => new ButtonCondition([name], isPrefix: false));
    }
}
