using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.SignalR;

namespace ActionSelectors.Authorization;

/// <summary>
/// Decides a policy that asks for the <see cref="GuardRole"/>, by one rule: put in the role's place what it stands for, and
/// let the framework decide that policy.
/// </summary>
internal static class GuardedPolicy
{
    /// <param name="context">The policy's evaluation.</param>
    /// <param name="unread">The attributes of which the framework has read only the policy and roles.</param>
    public static async Task DecideAsync(AuthorizationHandlerContext context, AuthorizeUsersAttribute[] unread)
    {
        var onEndpoint = (context.Resource as HttpContext)?.GetEndpoint()?.Metadata.GetOrderedMetadata<AuthorizeUsersAttribute>();
        var guarded = (onEndpoint ?? unread).Where(attribute => attribute.AsksForGuardRole).ToList();
        var http = context.Resource as HttpContext ?? (context.Resource as AuthorizationFilterContext)?.HttpContext;
        var services = http?.RequestServices ?? (context.Resource as HubInvocationContext)?.ServiceProvider;
        if (guarded.Count == 0 || services is null)
        {
            return;
        }

        var whole = new AuthorizationPolicyBuilder();
        whole.AddRequirements([.. context.Requirements.Where(requirement => !GuardRole.IsAskedBy(requirement))]);
        foreach (var attribute in guarded)
        {
            whole.Combine(await attribute.WithoutNamesAsync(services));
        }

        foreach (var attribute in unread)
        {
            whole.AddRequirements([.. ((IAuthorizationRequirementData)attribute).GetRequirements()]);
        }

        // A hub's method has the user of its connection, whatever schemes it names.
        var user = http is null || whole.AuthenticationSchemes.Count == 0 ? context.User : await AuthenticateAsync(http, whole);
        await FailUnlessNamedAsync(context, guarded, user);

        var authorization = services.GetRequiredService<IAuthorizationService>();
        var result = await authorization.AuthorizeAsync(user, context.Resource, whole.Build());
        if (!result.Succeeded)
        {
            context.Fail();
            return;
        }

        foreach (var requirement in context.Requirements)
        {
            context.Succeed(requirement);
        }
    }

    // These are decided apart from the policy, so that no handler of the app's can grant them.
    private static async Task FailUnlessNamedAsync(
        AuthorizationHandlerContext context, List<AuthorizeUsersAttribute> guarded, ClaimsPrincipal user)
    {
        var requirements = guarded.SelectMany(attribute => attribute.BaseRequirements).ToList();
        var names = new AuthorizationHandlerContext(requirements, user, context.Resource);
        await new PassThroughAuthorizationHandler().HandleAsync(names);
        foreach (var unmet in names.PendingRequirements)
        {
            context.Fail(new AuthorizationFailureReason((IAuthorizationHandler)unmet, unmet.ToString()!));
        }
    }

    // The role has also hidden the default policy, so AuthorizationMiddleware has asked only the endpoint's own schemes.
    private static async Task<ClaimsPrincipal> AuthenticateAsync(HttpContext http, AuthorizationPolicyBuilder whole)
    {
        var metadata = http.GetEndpoint()?.Metadata ?? EndpointMetadataCollection.Empty;
        var asked = await AuthorizationPolicy.CombineAsync(
            http.RequestServices.GetRequiredService<IAuthorizationPolicyProvider>(),
            metadata.GetOrderedMetadata<IAuthorizeData>(),
            metadata.GetOrderedMetadata<AuthorizationPolicy>());
        var schemes = whole.AuthenticationSchemes.Union(asked?.AuthenticationSchemes ?? []);
        var policy = new AuthorizationPolicy(whole.Requirements, schemes);
        await http.RequestServices.GetRequiredService<IPolicyEvaluator>().AuthenticateAsync(policy, http);
        return http.User;
    }
}
