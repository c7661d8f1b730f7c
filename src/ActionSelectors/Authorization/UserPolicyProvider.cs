using Microsoft.AspNetCore.Authorization;

namespace ActionSelectors.Authorization;

/// <summary>Adds one named policy to the app's, which is how a requirement joins roles and schemes in MVC's filter.</summary>
internal sealed class UserPolicyProvider(IAuthorizationPolicyProvider app, UserRequirement requirement)
    : IAuthorizationPolicyProvider
{
    private const string Name = "ActionSelectors.AuthorizeUsers";

    private readonly Task<AuthorizationPolicy?> _policy = Task.FromResult<AuthorizationPolicy?>(new([requirement], []));

    public static IAuthorizeData Reference { get; } = new AuthorizeAttribute(Name);

    public Task<AuthorizationPolicy?> GetPolicyAsync(string policyName) =>
        policyName == Name ? _policy : app.GetPolicyAsync(policyName);

    public Task<AuthorizationPolicy> GetDefaultPolicyAsync() => app.GetDefaultPolicyAsync();

    public Task<AuthorizationPolicy?> GetFallbackPolicyAsync() => app.GetFallbackPolicyAsync();
}
