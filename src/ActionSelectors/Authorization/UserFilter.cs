using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Authorization;

/// <summary>Enforces what the middleware has not seen of an attribute: under <c>UseMvc</c>, or when a factory made it.</summary>
/// <param name="attribute">The attribute.</param>
/// <param name="next">A subclass's filter that this one stands in for.</param>
internal sealed class UserFilter(AuthorizeUsersAttribute attribute, IAsyncAuthorizationFilter? next = null)
    : IAsyncAuthorizationFilter, IOrderedFilter
{
    /// <summary>After MVC's own filter, which signs the user in under the schemes of all attributes.</summary>
    public const int DefaultOrder = 1;

    public int Order => DefaultOrder;

    public static async Task ApplyAsync(AuthorizeUsersAttribute attribute, AuthorizationFilterContext context)
    {
        var http = context.HttpContext;
        if (await UncheckedPolicyAsync(attribute, context) is not { } policy)
        {
            return;
        }

        var evaluator = http.RequestServices.GetRequiredService<IPolicyEvaluator>();
        var authentication = await evaluator.AuthenticateAsync(policy, http);
        var result = await evaluator.AuthorizeAsync(policy, authentication, http, context);
        if (!result.Succeeded)
        {
            List<string> schemes = [.. policy.AuthenticationSchemes];
            context.Result = result.Challenged ? new ChallengeResult(schemes) : new ForbidResult(schemes);
        }
    }

    public async Task OnAuthorizationAsync(AuthorizationFilterContext context)
    {
        await ApplyAsync(attribute, context);
        if (context.Result is null && next is not null)
        {
            await next.OnAuthorizationAsync(context);
        }
    }

    private static async Task<AuthorizationPolicy?> UncheckedPolicyAsync(
        AuthorizeUsersAttribute attribute, AuthorizationFilterContext context)
    {
        var metadata = context.HttpContext.GetEndpoint()?.Metadata ?? EndpointMetadataCollection.Empty;
        if (metadata.GetMetadata<IAllowAnonymous>() is not null || context.Filters.OfType<IAllowAnonymousFilter>().Any())
        {
            return null;
        }

        var onEndpoint = metadata.GetOrderedMetadata<AuthorizeUsersAttribute>();
        if (onEndpoint.Contains(attribute, ReferenceEqualityComparer.Instance))
        {
            return attribute.Traits.ReplacesRequirements ? new AuthorizationPolicy([attribute.Requirement], []) : null;
        }

        var policy = await attribute.WithoutNamesAsync(context.HttpContext.RequestServices);
        var requirements = ((IAuthorizationRequirementData)attribute).GetRequirements().Union([attribute.Requirement]);
        return new AuthorizationPolicyBuilder(policy).AddRequirements([.. requirements]).Build();
    }
}
