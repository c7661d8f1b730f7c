using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Authorization;

/// <summary>Enforces an attribute that the middleware has not seen: under <c>UseMvc</c>, or when a factory made it.</summary>
internal static class UserFilter
{
    public static async Task ApplyAsync(AuthorizeUsersAttribute attribute, AuthorizationFilterContext context)
    {
        var (http, metadata) = (context.HttpContext, context.HttpContext.GetEndpoint()?.Metadata);
        if (metadata?.GetOrderedMetadata<AuthorizeUsersAttribute>()
            .Contains(attribute, ReferenceEqualityComparer.Instance) == true
            || metadata?.GetMetadata<IAllowAnonymous>() is not null || context.Filters.OfType<IAllowAnonymousFilter>().Any())
        {
            return;
        }

        var others = await AuthorizationPolicy.CombineAsync(
            http.RequestServices.GetRequiredService<IAuthorizationPolicyProvider>(), [attribute]);
        var policy = new AuthorizationPolicyBuilder(others!).AddRequirements(attribute.Requirement).Build();
        var evaluator = http.RequestServices.GetRequiredService<IPolicyEvaluator>();
        var result = await evaluator.AuthorizeAsync(policy, await evaluator.AuthenticateAsync(policy, http), http, context);
        if (!result.Succeeded)
        {
            List<string> schemes = [.. policy.AuthenticationSchemes];
            context.Result = result.Challenged ? new ChallengeResult(schemes) : new ForbidResult(schemes);
        }
    }
}
