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
        var unread = context.Resource switch
        {
            HubInvocationContext hub =>
                _onHubMethods.GetValue(hub.HubMethod, method => [.. method.GetCustomAttributes<AuthorizeUsersAttribute>()]),

            // MVC replaces a filter that it is given by one that has only the policy.
            AuthorizationFilterContext mvc => mvc.Filters.Concat(mvc.ActionDescriptor.FilterDescriptors.Select(d => d.Filter))
                .OfType<AuthorizeFilter>().SelectMany(filter => filter.AuthorizeData ?? []).OfType<AuthorizeUsersAttribute>(),
            _ => [],
        };
        foreach (var attribute in unread)
        {
            if (!attribute.Requirement.Admits(context.User))
            {
                context.Fail(new AuthorizationFailureReason(this, attribute.Requirement.ToString()));
            }
        }

        return Task.CompletedTask;
    }
}
