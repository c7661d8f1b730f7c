using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.SignalR;

namespace ActionSelectors.Authorization;

/// <summary>
/// Decides the <see cref="GuardRole"/> of a policy, by one rule: let the framework decide the policy that the role stands for.
/// </summary>
internal static class GuardedPolicy
{
    // IAuthorizationService fails an evaluation in which no requirement has succeeded.
    private static readonly AssertionRequirement Nothing = new(_ => true);

    /// <param name="context">The policy's evaluation.</param>
    /// <param name="unread">The attributes of which the framework has read only the policy and roles.</param>
    public static async Task DecideAsync(AuthorizationHandlerContext context, AuthorizeUsersAttribute[] unread)
    {
        var http = context.Resource as HttpContext ?? (context.Resource as AuthorizationFilterContext)?.HttpContext;
        var onEndpoint = http?.GetEndpoint()?.Metadata.GetOrderedMetadata<AuthorizeUsersAttribute>() ?? [];
        var guarded = onEndpoint.Concat(unread).Where(attribute => attribute.AsksForGuardRole).ToList();
        var services = http?.RequestServices ?? (context.Resource as HubInvocationContext)?.ServiceProvider;
        if (guarded.Count == 0 || services is null)
        {
            return;
        }

        var hidden = new AuthorizationPolicyBuilder();
        foreach (var attribute in guarded)
        {
            hidden.Combine(await attribute.WithoutNamesAsync(services));
        }

        foreach (var attribute in unread)
        {
            hidden.AddRequirements([.. ((IAuthorizationRequirementData)attribute).GetRequirements()]);
        }

        // The policy's other requirements are left to the app's handlers, unless those have been shown the wrong user.
        // A hub's method has the user of its connection, whatever schemes it names.
        var otherUser = http is null ? null : await AuthenticateAgainAsync(http, hidden);
        var others = otherUser is null ? [] : context.Requirements.Where(each => !GuardRole.IsAskedBy(each)).ToList();
        var requirements = hidden.Requirements.Except(context.Requirements).Concat(others);

        var user = otherUser ?? context.User;
        await FailUnlessNamedAsync(context, guarded, user);

        var authorization = services.GetRequiredService<IAuthorizationService>();
        var result = await authorization.AuthorizeAsync(user, context.Resource, requirements.DefaultIfEmpty(Nothing).ToList());
        if (!result.Succeeded)
        {
            context.Fail();
            return;
        }

        foreach (var decided in context.Requirements.Where(GuardRole.IsAskedBy).Concat(others))
        {
            context.Succeed(decided);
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

    /// <summary>
    /// The role has also hidden the default policy, so the framework has asked only the endpoint's own schemes.
    /// </summary>
    /// <returns>The user of all schemes, or <see langword="null"/> if none was left out.</returns>
    private static async Task<ClaimsPrincipal?> AuthenticateAgainAsync(HttpContext http, AuthorizationPolicyBuilder hidden)
    {
        var metadata = http.GetEndpoint()?.Metadata ?? EndpointMetadataCollection.Empty;
        var asked = await AuthorizationPolicy.CombineAsync(
            http.RequestServices.GetRequiredService<IAuthorizationPolicyProvider>(),
            metadata.GetOrderedMetadata<IAuthorizeData>(),
            metadata.GetOrderedMetadata<AuthorizationPolicy>());

        var askedSchemes = asked?.AuthenticationSchemes ?? [];
        if (hidden.AuthenticationSchemes.All(askedSchemes.Contains))
        {
            return null;
        }

        var policy = new AuthorizationPolicy(hidden.Requirements, hidden.AuthenticationSchemes.Union(askedSchemes));
        await http.RequestServices.GetRequiredService<IPolicyEvaluator>().AuthenticateAsync(policy, http);
        return http.User;
    }
}
