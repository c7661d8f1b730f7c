using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a button's action that has a URL of its own, because <c>[ActionName]</c> was forgotten.</summary>
internal static class OwnUrlRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        foreach (var lone in app.LoneButtons.Where(lone => !IsNamed(lone.Action)))
        {
            Log.OwnUrl(logger, lone.Name);
        }
    }

    private static bool IsNamed(ControllerActionDescriptor action)
    {
        var method = action.MethodInfo.Name;
        var isNamedByConvention = method != action.ActionName && method != action.ActionName + "Async";
        return isNamedByConvention || ActionUrl.HasActionName(action);
    }
}
