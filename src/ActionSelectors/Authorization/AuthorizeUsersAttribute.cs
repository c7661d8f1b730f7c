using ActionSelectors.Authorization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Options;

namespace ActionSelectors;

/// <summary>
/// Admits only the named users, as classic <c>[Authorize(Users = ...)]</c> did. With <see cref="AuthorizeAttribute.Roles"/>
/// or a policy, all must hold. Anonymous callers are challenged and others forbidden. It needs no registration.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class AuthorizeUsersAttribute : AuthorizeAttribute, IAuthorizationRequirementData, IFilterFactory
{
    /// <summary>Admits the named users.</summary>
    /// <param name="users">User names, or comma-separated lists of them. Case and surrounding spaces are ignored.</param>
    /// <exception cref="ArgumentException">No user is named.</exception>
    public AuthorizeUsersAttribute(params string[] users)
    {
        Users = string.Join(',', users ?? []).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (Users.Count == 0)
        {
            throw new ArgumentException(
                "[AuthorizeUsers] names no user. List at least one, or use [Authorize] to admit every signed-in user.",
                nameof(users));
        }
    }

    /// <summary>The admitted names.</summary>
    public IReadOnlyList<string> Users { get; }

    bool IFilterFactory.IsReusable => true;

    IEnumerable<IAuthorizationRequirement> IAuthorizationRequirementData.GetRequirements() => [new UserRequirement(Users)];

    // Under UseMvc there is no authorization middleware, and MVC's own filter would ignore the requirement.
    IFilterMetadata IFilterFactory.CreateInstance(IServiceProvider serviceProvider)
    {
        if (serviceProvider.GetRequiredService<IOptions<MvcOptions>>().Value.EnableEndpointRouting)
        {
            return new LeftToMiddleware();
        }

        var policies = serviceProvider.GetRequiredService<IAuthorizationPolicyProvider>();
        return new AuthorizeFilter(
            new UserPolicyProvider(policies, new UserRequirement(Users)), [this, UserPolicyProvider.Reference]);
    }

    private sealed class LeftToMiddleware : IFilterMetadata;
}
