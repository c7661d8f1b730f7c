using ActionSelectors.Common;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Authorization;

/// <summary>Refuses everyone where MVC does not run the subclass as a filter, since its check would be passed over.</summary>
internal sealed class MvcOnlyRequirement(IFilterMetadata filter) : IAuthorizationRequirement, IAuthorizationHandler
{
    public const string Reason = "AuthorizeUsers: the subclass is a filter, which runs only on MVC's actions and pages.";

    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        if (context.Resource is AuthorizationFilterContext || IsFilterOfEndpoint(context.Resource))
        {
            context.Succeed(this);
        }

        return Task.CompletedTask;
    }

    public override string ToString() => Reason;

    // RequireAuthorization() adds an attribute to an action's endpoint, and not to its filters.
    private bool IsFilterOfEndpoint(object? resource)
    {
        var endpoint = (resource as HttpContext)?.GetEndpoint() ?? resource as Endpoint;
        var filters = FilterStandIn.DeclaredOn(endpoint?.Metadata.GetMetadata<ActionDescriptor>());
        return filters.Contains(filter, ReferenceEqualityComparer.Instance);
    }
}
