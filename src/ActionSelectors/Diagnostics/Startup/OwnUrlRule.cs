using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a button's action that has a URL of its own, because <c>[ActionName]</c> was forgotten.</summary>
internal static class OwnUrlRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        foreach (var lone in app.LoneButtons.Where(lone => !IsNamed(lone.Action) && MayBeMeantForAnother(lone, app.Cache)))
        {
            StartupLog.OwnUrl(logger, lone.Name);
        }
    }

    // A form that only this action could take, as in Subscribe() with the button "join", is posted to its own URL.
    private static bool MayBeMeantForAnother(LoneButton lone, EndpointCache cache) =>
        ActionUrl.IsNamedAfterButton(cache.InfoOf(lone.Action))
            || lone.Others.Any(other => cache.InfoOf(other).Allows(HttpMethods.Post));

    private static bool IsNamed(ControllerActionDescriptor action)
    {
        var method = action.MethodInfo.Name;
        var isNamedByConvention = method != action.ActionName && method != action.ActionName + "Async";
        return isNamedByConvention || ActionUrl.HasActionName(action);
    }
}
