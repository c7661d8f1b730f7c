using ActionSelectors.Common;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>What an action says about one kind of protection.</summary>
internal enum Protection
{
    /// <summary>It says nothing, and so has none.</summary>
    Missing,

    Needed,

    /// <summary>It opts out, or has a filter of the app's own that may do the check.</summary>
    Decided,
}

/// <summary>Reads an action's protection from its metadata and filters, which include the global ones and conventions.</summary>
internal static class Protections
{
    public static Protection SignIn(EndpointInfo action)
    {
        var filters = RefusalAuthorization.FiltersOf(action.Source);
        List<object> declared = [.. action.Source.Metadata, .. filters];
        if (declared.Exists(item => item is IAllowAnonymous or IAllowAnonymousFilter))
        {
            return Protection.Decided;
        }

        if (declared.Exists(Authorizes))
        {
            return Protection.Needed;
        }

        return filters.Exists(RefusalAuthorization.IsAppAuthorizationFilter) ? Protection.Decided : Protection.Missing;
    }

    public static Protection Token(EndpointInfo action)
    {
        var forMiddleware = action.Source.Metadata.GetMetadata<IAntiforgeryMetadata>();
        if (forMiddleware is { RequiresValidation: true })
        {
            return Protection.Needed;
        }

        // MVC obeys the last of them.
        var filters = (action.Action?.FilterDescriptors ?? []).OrderBy(each => each.Order).ThenBy(each => each.Scope);
        var effective = filters.Select(each => TypeOf(each.Filter)).LastOrDefault(IsAboutToken);
        if (effective is null)
        {
            return forMiddleware is null ? Protection.Missing : Protection.Decided;
        }

        return Validates(effective) ? Protection.Needed : Protection.Decided;
    }

    private static bool Authorizes(object item) =>
        item is IAuthorizeData or AuthorizationPolicy or IAuthorizationRequirementData or AuthorizeFilter;

    private static Type TypeOf(IFilterMetadata filter) => FilterFactories.TypeCreatedBy(filter) ?? filter.GetType();

    private static bool IsAboutToken(Type filter) => Validates(filter) || filter.IsAssignableTo(typeof(IAntiforgeryPolicy));

    private static bool Validates(Type filter) =>
        filter.IsAssignableTo(typeof(ValidateAntiForgeryTokenAttribute))
        || filter.IsAssignableTo(typeof(AutoValidateAntiforgeryTokenAttribute));
}
