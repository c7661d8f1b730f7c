using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Authorization;

/// <summary>Refuses everyone where MVC does not run, since a subclass's filter would be passed over there.</summary>
internal sealed class MvcOnlyRequirement : IAuthorizationRequirement, IAuthorizationHandler
{
    public static MvcOnlyRequirement Instance { get; } = new();

    public static Endpoint? EndpointOf(object? resource) => (resource as HttpContext)?.GetEndpoint() ?? resource as Endpoint;

    public static bool IsMetBy(object? resource) =>
        resource is AuthorizationFilterContext || EndpointOf(resource)?.Metadata.GetMetadata<ActionDescriptor>() is not null;

    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        if (IsMetBy(context.Resource))
        {
            context.Succeed(this);
        }

        return Task.CompletedTask;
    }

    public override string ToString() => "AuthorizeUsers: the subclass is a filter, which runs only on MVC's actions and pages.";
}
