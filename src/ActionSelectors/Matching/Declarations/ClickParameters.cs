using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Finds the <c>[FromButton]</c> parameters of an action or a handler.</summary>
internal static class ClickParameters
{
    public static IEnumerable<(ParameterInfo Parameter, IClickMarker Marker)> Of(Endpoint endpoint)
    {
        var ofAction = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()?.MethodInfo?.GetParameters();
        var ofHandler = endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>().Select(each => each.ParameterInfo);
        return from parameter in ofAction ?? ofHandler
               from marker in ParameterMarkers.Of<IClickMarker>(parameter)
               select (parameter, marker);
    }
}
