using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>A button's action whose name gives it a URL of its own.</summary>
/// <param name="Action">The action.</param>
/// <param name="Others">The other actions of its controller. One of them may show its form, or take its clicks.</param>
internal sealed record LoneButton(ControllerActionDescriptor Action, IEnumerable<ControllerActionDescriptor> Others)
{
    public string Name => ActionNames.Of(Action.ControllerTypeInfo, Action.MethodInfo);

    public static IEnumerable<LoneButton> In(MappedApp app)
    {
        var actions = app.Actions.OfType<ControllerActionDescriptor>().ToList();
        var withButton = actions.FindAll(action => HasButton(action, app.Cache));
        if (withButton.Count == 0)
        {
            yield break;
        }

        var byController = actions.ToLookup(action => action.ControllerTypeInfo);
        var byName = actions.ToLookup(NameOf, StringComparer.OrdinalIgnoreCase);
        var byUrl = actions.ToLookup(UrlOf, StringComparer.OrdinalIgnoreCase);
        foreach (var action in withButton.DistinctBy(action => (action.ControllerTypeInfo, action.MethodInfo)))
        {
            var siblings = byName[NameOf(action)].Concat(byUrl[UrlOf(action)]);
            var isAlone = siblings.All(sibling => sibling.MethodInfo == action.MethodInfo);
            var others = byController[action.ControllerTypeInfo].Where(other => other.MethodInfo != action.MethodInfo);
            if (isAlone && others.Any() && ActionUrl.FollowsName(action))
            {
                yield return new LoneButton(action, others);
            }
        }
    }

    private static bool HasButton(ActionDescriptor action, EndpointCache cache) =>
        action.EndpointMetadata.OfType<ISelector>().Any() && cache.InfoOf(action).Buttons.Length > 0;

    private static string NameOf(ControllerActionDescriptor action) => $"{action.ControllerTypeInfo} {action.ActionName}";

    private static string UrlOf(ControllerActionDescriptor action) => UrlShape.KeyOf(ActionEndpoint.For(action));
}
