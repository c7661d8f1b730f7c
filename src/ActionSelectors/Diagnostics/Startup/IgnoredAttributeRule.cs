using ActionSelectors.Common;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of attributes in places where the framework never looks at them.</summary>
internal static class IgnoredAttributeRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        var onActions = app.Actions.SelectMany(action => OnPageHandlers(action).Concat(Doubled(action)));
        foreach (var (attribute, place, cure) in app.Endpoints.SelectMany(On).Concat(onActions).Distinct())
        {
            StartupLog.NoEffect(logger, attribute, place, cure);
        }
    }

    private static IEnumerable<(string, string, string)> On(Endpoint endpoint)
    {
        var metadata = endpoint.Metadata;
        if (metadata.GetMetadata<HandleErrorAttribute>() is { } errors && metadata.GetMetadata<ActionDescriptor>() is null)
        {
            yield return (Misdeclaration.NameOf(errors), ActionNames.Of(endpoint),
                "It is a filter of MVC. Use UseExceptionHandler().");
        }

        if (metadata.GetMetadata<AuthorizeUsersAttribute>() is { } users
            && Components.Of(endpoint) is { } page
            && page.IsDefined(typeof(AuthorizeUsersAttribute), inherit: true))
        {
            yield return (Misdeclaration.NameOf(users), $"the component {page.Name}",
                "Blazor's router cannot check names, so AuthorizeRouteView throws for everyone. "
                + "Use a policy with RequireUsers().");
        }
    }

    private static IEnumerable<(string, string, string)> OnPageHandlers(ActionDescriptor action) =>
        from handler in (action as CompiledPageActionDescriptor)?.HandlerMethods ?? []
        from attribute in handler.MethodInfo.GetCustomAttributes(inherit: true)
        where attribute is ISelector or HandleErrorAttribute
        let place = $"{handler.MethodInfo.DeclaringType?.Name}.{handler.MethodInfo.Name}"
        let cure = attribute is ISelector ? "A page chooses its handler by asp-page-handler." : "Put it on the page's model."
        select (Misdeclaration.NameOf(attribute), place, cure);

    // Subclasses are left out, since one may pass an exception on to the next.
    private static IEnumerable<(string, string, string)> Doubled(ActionDescriptor action) =>
        from filter in action.FilterDescriptors
        let errors = filter.Filter as HandleErrorAttribute
        where errors?.GetType().Assembly == typeof(HandleErrorAttribute).Assembly
        group (errors.View, errors.Master, errors.StatusCode)
            by (filter.Scope, errors.ExceptionType, errors.Order, errors.IncludeInner) into same
        where same.Distinct().Count() > 1
        let attribute = $"One of two [HandleError] for {same.Key.ExceptionType.Name}"
        select (attribute, PlaceOf(action, same.Key.Scope), "Remove one, or give it another Order.");

    private static string PlaceOf(ActionDescriptor action, int scope)
    {
        if (scope == FilterScope.Global)
        {
            return "MvcOptions.Filters";
        }

        return scope == FilterScope.Controller && action is ControllerActionDescriptor method
            ? method.ControllerTypeInfo.Name
            : ActionNames.Of(ActionEndpoint.For(action));
    }
}
