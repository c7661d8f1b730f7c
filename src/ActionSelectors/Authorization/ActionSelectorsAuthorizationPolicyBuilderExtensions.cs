using ActionSelectors.Authorization;

namespace Microsoft.AspNetCore.Authorization;

/// <summary>Puts the requirement of <see cref="ActionSelectors.AuthorizeUsersAttribute"/> in a policy.</summary>
public static class ActionSelectorsAuthorizationPolicyBuilderExtensions
{
    /// <summary>Admits only the named users. A policy works wherever <c>[Authorize]</c> does, with no registration.</summary>
    /// <param name="policy">The policy.</param>
    /// <param name="names">User names, or comma-separated lists of them. Case and surrounding spaces are ignored.</param>
    /// <returns><paramref name="policy"/>, for chaining.</returns>
    /// <exception cref="ArgumentException">No user is named.</exception>
    public static AuthorizationPolicyBuilder RequireUsers(this AuthorizationPolicyBuilder policy, params string[] names)
    {
        ArgumentNullException.ThrowIfNull(policy);
        return policy.AddRequirements(new UserRequirement(names, "RequireUsers()"));
    }
}
