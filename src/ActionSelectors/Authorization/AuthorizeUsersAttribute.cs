using ActionSelectors.Authorization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors;

/// <summary>
/// Admits only the named users, as classic <c>[Authorize(Users = ...)]</c> did. With <see cref="AuthorizeAttribute.Roles"/>
/// or a policy, all must hold. Anonymous callers are challenged and others forbidden.
/// </summary>
/// <remarks>
/// It needs <c>AddActionSelectors()</c> only on a SignalR hub method and inside an <c>AuthorizeFilter</c>. For a Blazor
/// component, use a policy with <c>RequireUsers</c>.
/// </remarks>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public class AuthorizeUsersAttribute : AuthorizeAttribute, IAuthorizeData, IAuthorizationRequirementData, IFilterFactory,
    IAsyncAuthorizationFilter, IOrderedFilter, IPageHandlerModelConvention
{
    /// <summary>Admits the named users.</summary>
    /// <param name="users">User names, or comma-separated lists of them. Case and surrounding spaces are ignored.</param>
    /// <exception cref="ArgumentException">No user is named.</exception>
    public AuthorizeUsersAttribute(params string[] users) => Requirement = new UserRequirement(users, "[AuthorizeUsers]");

    /// <summary>The admitted names.</summary>
    public IReadOnlyList<string> Users => Requirement.Names;

    // Blazor would ignore the names and offers no hook, but it refuses any scheme. All else skips a blank one.
    string? IAuthorizeData.AuthenticationSchemes
    {
        get => string.IsNullOrEmpty(AuthenticationSchemes) ? " " : AuthenticationSchemes;
        set => AuthenticationSchemes = value;
    }

    bool IFilterFactory.IsReusable => true;

    // After MVC's own filter, which signs the user in under the schemes of all attributes.
    int IOrderedFilter.Order => 1;

    internal UserRequirement Requirement { get; }

    IEnumerable<IAuthorizationRequirement> IAuthorizationRequirementData.GetRequirements() => [Requirement];

    IFilterMetadata IFilterFactory.CreateInstance(IServiceProvider serviceProvider) => this;

    Task IAsyncAuthorizationFilter.OnAuthorizationAsync(AuthorizationFilterContext context) =>
        UserFilter.ApplyAsync(this, context);

    void IPageHandlerModelConvention.Apply(PageHandlerModel model) => throw new InvalidOperationException(
        $"[AuthorizeUsers] on {model.MethodInfo.DeclaringType?.Name}.{model.MethodInfo.Name} cannot protect it, since Razor "
        + "Pages authorize a whole page. Put it on the page's model, or move the handler to a page of its own.");
}
