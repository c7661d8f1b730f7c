using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Caching;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.ActionConstraints;

/// <summary>
/// What a selector does while MVC builds its application model. That is the only startup hook that an attribute has
/// without registration.
/// </summary>
internal static class ActionSetup
{
    public static void Apply(ActionModel action, ISelector selector)
    {
        var controller = action.Controller;
        var name = ActionNames.Of(controller.ControllerType, action.ActionMethod);

        // This throws if the selector is misdeclared.
        _ = new ConditionSetBuilder(name, action.ActionMethod, null, default).Build([selector]);

        if (!action.Filters.Contains(GuardFilter.Instance))
        {
            action.Filters.Add(GuardFilter.Instance);
            foreach (var route in action.Selectors)
            {
                route.EndpointMetadata.Add(new OutputCacheKey(OutputCacheKey.Of(controller.ControllerType, action.ActionMethod)));
            }
        }

        if (controller.Properties.TryAdd(typeof(ActionSetup), null))
        {
            PrepareSiblings(controller);
        }
    }

    // A fallback action can win too, so it needs these as much as the action with the selector.
    private static void PrepareSiblings(ControllerModel controller)
    {
        IFilterMetadata[] shared = [.. controller.Application?.Filters ?? [], .. controller.Filters];
        foreach (var action in controller.Actions)
        {
            action.Filters.Add(DiscardCheck.Instance);
            IFilterMetadata[] filters = [.. shared, .. action.Filters];
            var limits = filters.OfType<IOrderedFilter>().Where(filter => filter is IFormOptionsMetadata);
            if (limits.OrderBy(filter => filter.Order).LastOrDefault() is { } effective)
            {
                action.Filters.Add(new KeepParsedFormFilter((IFormOptionsMetadata)effective, effective.Order));
            }
        }
    }
}
