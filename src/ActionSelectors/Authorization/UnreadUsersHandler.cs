using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.SignalR;

namespace ActionSelectors.Authorization;

/// <summary>Enforces the names where the framework reads only an attribute's policy and roles.</summary>
internal sealed class UnreadUsersHandler : IAuthorizationHandler
{
    private readonly ConditionalWeakTable<MethodInfo, AuthorizeUsersAttribute[]> _onHubMethods = [];

    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        var unread = UnreadAttributes(context.Resource);
        foreach (var attribute in unread)
        {
            Check(context, attribute, runsFilter: false);
        }

        return context.Requirements.Any(GuardRole.IsAskedBy) ? GrantGuardRoleAsync(context, unread) : Task.CompletedTask;
    }

    // MVC replaces a filter that it is given by one that has only the policy. An attribute that is a filter checks itself.
    private static AuthorizeUsersAttribute[] InAuthorizeFilters(AuthorizationFilterContext mvc)
    {
        var filters = mvc.Filters.Concat(mvc.ActionDescriptor.FilterDescriptors.Select(descriptor => descriptor.Filter)).ToList();
        var wrapped = filters.OfType<AuthorizeFilter>().SelectMany(filter => filter.AuthorizeData ?? []);
        var attributes = wrapped.OfType<AuthorizeUsersAttribute>();
        return [.. attributes.Where(attribute => !filters.Contains(attribute, ReferenceEqualityComparer.Instance))];
    }

    private static IServiceProvider? ServicesOf(object? resource) => resource switch
    {
        HubInvocationContext hub => hub.ServiceProvider,
        AuthorizationFilterContext mvc => mvc.HttpContext.RequestServices,
        HttpContext http => http.RequestServices,
        _ => null,
    };

    // The role took the place of the attribute's own roles, or of the default policy.
    private static async Task<bool> HoldsButForNamesAsync(
        AuthorizationHandlerContext context, AuthorizeUsersAttribute attribute, IServiceProvider services, bool isUnread)
    {
        var policy = await attribute.WithoutNamesAsync(services);

        // The default policy's schemes were not asked, so this may be the wrong user.
        var namesSchemes = !string.IsNullOrWhiteSpace(attribute.AuthenticationSchemes) || attribute.Policy is not null;
        if (policy.AuthenticationSchemes.Count > 0 && !namesSchemes)
        {
            return false;
        }

        var own = isUnread ? ((IAuthorizationRequirementData)attribute).GetRequirements() : [];
        var authorization = services.GetRequiredService<IAuthorizationService>();
        var result = await authorization.AuthorizeAsync(context.User, context.Resource, policy.Requirements.Concat(own));
        return result.Succeeded;
    }

    private AuthorizeUsersAttribute[] UnreadAttributes(object? resource) => resource switch
    {
        HubInvocationContext hub =>
            _onHubMethods.GetValue(hub.HubMethod, method => [.. method.GetCustomAttributes<AuthorizeUsersAttribute>()]),
        AuthorizationFilterContext mvc => InAuthorizeFilters(mvc),
        _ => [],
    };

    private async Task GrantGuardRoleAsync(AuthorizationHandlerContext context, AuthorizeUsersAttribute[] unread)
    {
        var isEndpoint = context.Resource is HttpContext;
        var onEndpoint = MvcOnlyRequirement.EndpointOf(context.Resource)?.Metadata.GetOrderedMetadata<AuthorizeUsersAttribute>();
        var guarded = (onEndpoint ?? unread).Where(attribute => attribute.AsksForGuardRole).ToList();
        if (guarded.Count == 0 || ServicesOf(context.Resource) is not { } services)
        {
            return;
        }

        foreach (var attribute in guarded)
        {
            Check(context, attribute, runsFilter: isEndpoint && MvcOnlyRequirement.IsMetBy(context.Resource));
            if (!await HoldsButForNamesAsync(context, attribute, services, isUnread: !isEndpoint))
            {
                return;
            }
        }

        foreach (var requirement in context.Requirements.Where(GuardRole.IsAskedBy))
        {
            context.Succeed(requirement);
        }
    }

    private void Check(AuthorizationHandlerContext context, AuthorizeUsersAttribute attribute, bool runsFilter)
    {
        if (!attribute.Requirement.Admits(context.User))
        {
            context.Fail(new AuthorizationFailureReason(this, attribute.Requirement.ToString()));
        }

        if (attribute.Traits.HasOwnFilter && !runsFilter)
        {
            context.Fail(new AuthorizationFailureReason(this, MvcOnlyRequirement.Instance.ToString()));
        }
    }
}
