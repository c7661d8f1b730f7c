using System.Reflection;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Routing;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>Tells what an action's URL is made from.</summary>
internal static class ActionUrl
{
    public static bool HasActionName(ControllerActionDescriptor action) =>
        action.MethodInfo.IsDefined(typeof(ActionNameAttribute), inherit: true);

    /// <summary>Whether the action's name is its URL, as on a conventional route or under <c>[action]</c>.</summary>
    public static bool FollowsName(ControllerActionDescriptor action)
    {
        if (action.AttributeRouteInfo is null)
        {
            return true;
        }

        // A template of parameters alone, such as {id}, only adds to the controller's.
        var hasOwnRoute = TemplatesOn(action.MethodInfo).Any(template => !template.StartsWith('{'));
        return !hasOwnRoute && TemplatesOn(action.ControllerTypeInfo).Any(NamesAction);
    }

    /// <summary>Whether its method has the name of its button, as when <c>[Button]</c> lists none.</summary>
    public static bool IsNamedAfterButton(EndpointInfo action)
    {
        var names = action.ButtonFields.SelectMany(field => new[] { field.Name, field.Name + "Async" });
        return names.Contains(action.PublicName, StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> TemplatesOn(MemberInfo member) =>
        member.GetCustomAttributes(inherit: true).OfType<IRouteTemplateProvider>().Select(route => route.Template)
            .OfType<string>();

    private static bool NamesAction(string template) => template.Contains("[action]", StringComparison.OrdinalIgnoreCase);
}
