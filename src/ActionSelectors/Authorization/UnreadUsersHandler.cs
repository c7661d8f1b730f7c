using System.Reflection;
using System.Runtime.CompilerServices;
using ActionSelectors.Common;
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
            Check(context, attribute);
        }

        return context.Requirements.Any(GuardRole.IsAskedBy) ? GuardedPolicy.DecideAsync(context, unread) : Task.CompletedTask;
    }

    // MVC replaces a filter that it is given by one that has only the policy. An attribute that is a filter checks itself.
    private static AuthorizeUsersAttribute[] InAuthorizeFilters(AuthorizationFilterContext mvc)
    {
        var filters = mvc.Filters.Concat(FilterStandIn.DeclaredOn(mvc.ActionDescriptor)).ToList();
        var wrapped = filters.OfType<AuthorizeFilter>().SelectMany(filter => filter.AuthorizeData ?? []);
        var attributes = wrapped.OfType<AuthorizeUsersAttribute>();
        return [.. attributes.Where(attribute => !filters.Contains(attribute, ReferenceEqualityComparer.Instance))];
    }

    private AuthorizeUsersAttribute[] UnreadAttributes(object? resource) => resource switch
    {
        HubInvocationContext hub =>
            _onHubMethods.GetValue(hub.HubMethod, method => [.. method.GetCustomAttributes<AuthorizeUsersAttribute>()]),
        AuthorizationFilterContext mvc => InAuthorizeFilters(mvc),
        _ => [],
    };

    private void Check(AuthorizationHandlerContext context, AuthorizeUsersAttribute attribute)
    {
        if (!attribute.Requirement.Admits(context.User))
        {
            context.Fail(new AuthorizationFailureReason(this, attribute.Requirement.ToString()));
        }

        if (attribute.Traits.HasOwnFilter)
        {
            context.Fail(new AuthorizationFailureReason(this, MvcOnlyRequirement.Reason));
        }
    }
}
