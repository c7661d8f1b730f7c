using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Authorization;

/// <summary>
/// A role that nobody has. An attribute whose subclass has replaced its requirements asks for it, and only
/// <see cref="GuardedPolicy"/> grants it. So where nothing checks the names, everyone is refused.
/// </summary>
internal static class GuardRole
{
    /// <summary>It is random, so that no identity provider can issue it.</summary>
    public static string Name { get; } = $"[AuthorizeUsers] needs AddActionSelectors() here ({Guid.NewGuid():N})";

    public static bool IsAskedBy(IAuthorizationRequirement requirement) =>
        requirement is RolesAuthorizationRequirement roles && roles.AllowedRoles.Contains(Name);

    /// <summary>Under <c>UseMvc</c>, MVC has built its filter from the role before any convention runs.</summary>
    public static void RemoveFrom(IList<IFilterMetadata> filters, IEnumerable<object> attributes)
    {
        for (var i = 0; i < filters.Count; i++)
        {
            if (filters[i] is AuthorizeFilter { Policy: { } policy } && policy.Requirements.Any(IsAskedBy))
            {
                filters[i] = new AuthorizeFilter(attributes.OfType<IAuthorizeData>());
            }
        }
    }
}
