using System.Diagnostics.CodeAnalysis;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Stops an app in which a subclass of <see cref="AuthorizeUsersAttribute"/> would admit any name.</summary>
internal static class UncheckedNames
{
    public static void ThrowIfOnComponent(IEnumerable<Endpoint> endpoints)
    {
        foreach (var component in endpoints.Where(HasNames).Select(Components.Of).OfType<Type>())
        {
            CheckComponent(component);
        }
    }

    public static void ThrowIfAmongFilters(IServiceProvider services)
    {
        var actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        var hasMiddleware = services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting != false;
        foreach (var descriptor in actions.SelectMany(action => action.FilterDescriptors))
        {
            var isGlobalUnderUseMvc = descriptor.Scope == FilterScope.Global && !hasMiddleware;
            var type = FilterFactories.TypeCreatedBy(descriptor.Filter);
            CheckFilter(type ?? (isGlobalUnderUseMvc ? descriptor.Filter.GetType() : null));
        }
    }

    private static bool HasNames(Endpoint endpoint) => endpoint.Metadata.GetMetadata<AuthorizeUsersAttribute>() is not null;

    // Blazor's router refuses only because the attribute has a scheme.
    private static void CheckComponent(Type component)
    {
        foreach (var users in component.GetCustomAttributes(typeof(AuthorizeUsersAttribute), inherit: true))
        {
            if (string.IsNullOrEmpty(((IAuthorizeData)users).AuthenticationSchemes))
            {
                throw Failure(users.GetType(), $"on the component {component.Name}, since it replaces AuthenticationSchemes");
            }
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Only MVC gets here, and it is not trimmed.")]
    private static void CheckFilter(Type? filter)
    {
        if (filter?.IsSubclassOf(typeof(AuthorizeUsersAttribute)) != true)
        {
            return;
        }

        var methods = filter.GetInterfaceMap(typeof(IFilterFactory)).TargetMethods;
        if (methods.Any(method => !method.IsSpecialName && method.DeclaringType != typeof(AuthorizeUsersAttribute)))
        {
            throw Failure(filter, "in this place, since MVC runs only the filter that it creates");
        }
    }

    private static InvalidOperationException Failure(Type attribute, string reason) =>
        new($"{attribute.Name} cannot check the user's name {reason}. Use a policy with RequireUsers().");
}
