using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics;

/// <summary>Warns of attributes in places where the framework never looks at them.</summary>
internal static class IgnoredAttributes
{
    public static void Report(IServiceProvider services, ILogger logger)
    {
        var endpoints = services.GetService<EndpointDataSource>()?.Endpoints ?? [];
        var actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        foreach (var (attribute, place, cure) in endpoints.SelectMany(On).Concat(actions.SelectMany(On)).Distinct())
        {
            Log.NoEffect(logger, attribute, place, cure);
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
            && metadata.GetMetadata<ComponentTypeMetadata>() is { } page
            && page.Type.IsDefined(typeof(AuthorizeUsersAttribute), inherit: true))
        {
            yield return (Misdeclaration.NameOf(users), $"the component {page.Type.Name}",
                "Blazor's router cannot check names, so AuthorizeRouteView throws for everyone. "
                + "Use a policy with RequireUsers().");
        }
    }

    private static IEnumerable<(string, string, string)> On(ActionDescriptor action)
    {
        var onHandlers =
            from handler in (action as CompiledPageActionDescriptor)?.HandlerMethods ?? []
            from attribute in handler.MethodInfo.GetCustomAttributes(inherit: true)
            where attribute is ISelector or HandleErrorAttribute
            select (Misdeclaration.NameOf(attribute), $"{handler.MethodInfo.DeclaringType?.Name}.{handler.MethodInfo.Name}",
                attribute is ISelector
                    ? "A page chooses its handler by asp-page-handler."
                    : "Put it on the page's model.");

        // A subclass may pass an exception on to the next.
        var twins =
            from filter in action.FilterDescriptors
            let errors = filter.Filter as HandleErrorAttribute
            where errors?.GetType().Assembly == typeof(HandleErrorAttribute).Assembly
            group (errors.View, errors.Master, errors.StatusCode)
                by (filter.Scope, errors.ExceptionType, errors.Order, errors.IncludeInner) into same
            where same.Distinct().Count() > 1
            select ($"One of two [HandleError] for {same.Key.ExceptionType.Name}", PlaceOf(action, same.Key.Scope),
                "Remove one, or give it another Order.");
        return onHandlers.Concat(twins);
    }

    private static string PlaceOf(ActionDescriptor action, int scope) =>
        scope == FilterScope.Global ? "MvcOptions.Filters"
        : scope == FilterScope.Controller && action is Microsoft.AspNetCore.Mvc.Controllers.ControllerActionDescriptor method
            ? method.ControllerTypeInfo.Name
        : ActionNames.Of(ActionEndpoint.For(action));
}
