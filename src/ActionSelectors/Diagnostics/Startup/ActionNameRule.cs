using ActionSelectors.Diagnostics.Cures;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a button's action that has a URL of its own, because its <c>[ActionName]</c> is slightly wrong.</summary>
internal static class ActionNameRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        foreach (var lone in app.LoneButtons.Where(lone => NamesAnother(lone.Action)))
        {
            var name = lone.Action.ActionName;
            if (lone.Others.FirstOrDefault(other => IsSlip(name, other.ActionName)) is { } meant)
            {
                StartupLog.MisspelledActionName(logger, lone.Name, name, meant.ActionName);
            }
        }
    }

    // An action that gives its own name says that it wants a URL of its own.
    private static bool NamesAnother(ControllerActionDescriptor action) =>
        ActionUrl.HasActionName(action) && !IsSame(action.MethodInfo.Name, action.ActionName)
        && !IsSame(action.MethodInfo.Name, action.ActionName + "Async");

    // MVC drops Async from a method's name, but not from an [ActionName].
    private static bool IsSlip(string name, string other) =>
        IsSame(name, other + "Async") || NearMiss.IsSlip(name, other);

    private static bool IsSame(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);
}
