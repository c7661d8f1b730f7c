using ActionSelectors.Authorization;
using ActionSelectors.Common;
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
/// component, use a policy with <c>RequireUsers</c>. If a subclass adds a check, both that and the names apply, and
/// where they cannot, everyone is refused.
/// </remarks>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public class AuthorizeUsersAttribute : AuthorizeAttribute, IAuthorizeData, IAuthorizationRequirementData, IFilterFactory,
    IAsyncAuthorizationFilter, IOrderedFilter, IActionModelConvention, IControllerModelConvention,
    IPageApplicationModelConvention, IPageHandlerModelConvention
{
    private bool _isInMvcModel;

    /// <summary>Admits the named users.</summary>
    /// <param name="users">User names, or comma-separated lists of them. Case and surrounding spaces are ignored.</param>
    /// <exception cref="ArgumentException">No user is named.</exception>
    public AuthorizeUsersAttribute(params string[] users)
    {
        Requirement = new UserRequirement(users, "[AuthorizeUsers]");
        Traits = SubclassTraits.Of(this);
        if (AsksForGuardRole && ((IAuthorizeData)this).Roles != GuardRole.Name)
        {
            throw new InvalidOperationException(
                $"{GetType().Name} replaces both the requirements and the roles of [AuthorizeUsers], so nothing could check "
                + "the names. Set the Roles property, and do not implement it again.");
        }
    }

    /// <summary>The admitted names.</summary>
    public IReadOnlyList<string> Users => Requirement.Names;

    // Blazor would ignore the names and offers no hook, but it refuses any scheme. All else skips a blank one.
    string? IAuthorizeData.AuthenticationSchemes
    {
        get => string.IsNullOrEmpty(AuthenticationSchemes) ? " " : AuthenticationSchemes;
        set => AuthenticationSchemes = value;
    }

    string? IAuthorizeData.Roles
    {
        get => AsksForGuardRole ? GuardRole.Name : Roles;
        set => Roles = value;
    }

    bool IFilterFactory.IsReusable => true;

    int IOrderedFilter.Order => UserFilter.DefaultOrder;

    internal UserRequirement Requirement { get; }

    internal SubclassTraits Traits { get; }

    /// <summary>Whether neither its requirements nor a filter is known to check the names.</summary>
    internal bool AsksForGuardRole => Traits.ReplacesRequirements && !_isInMvcModel;

    /// <summary>What this class asks, whatever a subclass has replaced.</summary>
    internal IAuthorizationRequirement[] BaseRequirements =>
        Traits.HasOwnFilter ? [Requirement, new MvcOnlyRequirement(this)] : [Requirement];

    IEnumerable<IAuthorizationRequirement> IAuthorizationRequirementData.GetRequirements() => BaseRequirements;

    IFilterMetadata IFilterFactory.CreateInstance(IServiceProvider serviceProvider) =>
        Traits.ReplacesFilter && !_isInMvcModel ? new UserFilter(this, next: this) : this;

    async Task IAsyncAuthorizationFilter.OnAuthorizationAsync(AuthorizationFilterContext context)
    {
        await UserFilter.ApplyAsync(this, context);

        // MVC calls only the asynchronous method of a filter that has both.
        if (context.Result is null && this is IAuthorizationFilter own)
        {
            own.OnAuthorization(context);
        }
    }

    void IActionModelConvention.Apply(ActionModel action) => Join(action.Filters, action.Attributes);

    void IControllerModelConvention.Apply(ControllerModel controller) => Join(controller.Filters, controller.Attributes);

    void IPageApplicationModelConvention.Apply(PageApplicationModel model) => Join(model.Filters, model.HandlerTypeAttributes);

    void IPageHandlerModelConvention.Apply(PageHandlerModel model) => throw new InvalidOperationException(
        $"[AuthorizeUsers] on {model.MethodInfo.DeclaringType?.Name}.{model.MethodInfo.Name} cannot protect it, since Razor "
        + "Pages authorize a whole page. Put it on the page's model, or move the handler to a page of its own.");

    /// <summary>What <c>[Authorize]</c> would ask with the same policy, roles and schemes.</summary>
    internal async Task<AuthorizationPolicy> WithoutNamesAsync(IServiceProvider services)
    {
        IAuthorizeData self = this;
        var data = new AuthorizeAttribute
        {
            Policy = self.Policy,
            Roles = AsksForGuardRole ? Roles : self.Roles,
            AuthenticationSchemes = self.AuthenticationSchemes,
        };
        var policy = await AuthorizationPolicy.CombineAsync(services.GetRequiredService<IAuthorizationPolicyProvider>(), [data]);
        return policy!;
    }

    // On an action, a controller or a page, a filter can check the names whatever the subclass has replaced.
    private void Join(IList<IFilterMetadata> filters, IEnumerable<object> attributes)
    {
        for (var i = 0; i < filters.Count; i++)
        {
            if (ReferenceEquals(filters[i], this))
            {
                filters[i] = new FilterStandIn(this);
            }
        }

        if (!Traits.ReplacesRequirements && !Traits.ReplacesFilter)
        {
            return;
        }

        _isInMvcModel = true;
        GuardRole.RemoveFrom(filters, attributes);
        if (Traits.ReplacesFilter)
        {
            filters.Add(new UserFilter(this));
        }
    }
}
