using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics;

/// <summary>Warns of a button's action that has a URL of its own, because <c>[ActionName]</c> was forgotten.</summary>
internal static class UnreachedButtons
{
    public static void Report(IServiceProvider services, EndpointCache endpoints, ILogger logger)
    {
        var actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        var conventional = actions.OfType<ControllerActionDescriptor>().Where(action => action.AttributeRouteInfo is null);
        // If a controller has one action, no other could show the form or take its clicks.
        foreach (var controller in conventional.GroupBy(action => action.ControllerTypeInfo).Where(all => all.Count() > 1))
        {
            foreach (var sameName in controller.GroupBy(action => action.ActionName, StringComparer.OrdinalIgnoreCase))
            {
                var action = sameName.First();
                var isAlone = sameName.All(other => other.MethodInfo == action.MethodInfo);
                if (isAlone && IsNamedAfterButton(action, endpoints))
                {
                    Log.OwnUrl(logger, ActionNames.Of(action.ControllerTypeInfo, action.MethodInfo));
                }
            }
        }
    }

    private static bool IsNamedAfterButton(ControllerActionDescriptor action, EndpointCache endpoints)
    {
        var metadata = action.EndpointMetadata;
        var keepsMethodName =
            action.MethodInfo.Name == action.ActionName || action.MethodInfo.Name == action.ActionName + "Async";
        if (!keepsMethodName || !metadata.OfType<ISelector>().Any() || metadata.OfType<ActionNameAttribute>().Any())
        {
            return false;
        }

        var conditions = endpoints.InfoOf(ActionEndpoint.For(action)).Declaration.Alone?.Conditions ?? [];
        var buttons = conditions.OfType<ButtonCondition>().Select(button => button.Fields[0]);
        return buttons.Any(button => button.Name.Equals(action.ActionName, StringComparison.OrdinalIgnoreCase));
    }
}
