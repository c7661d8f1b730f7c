using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns where a page needs a role or a policy, and the action of a button on its URL needs none.</summary>
internal static class PageRoleRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        var found =
            from url in app.UrlsWithButtons
            let pages = Array.FindAll(url, UrlActions.IsPage)
            where pages.Length > 0 && pages.All(HasRoleOrPolicy)
            from action in url
            where action.Buttons.Length > 0 && !HasRoleOrPolicy(action) && !IsDecided(action)
            select (Action: action, Page: pages[0]);

        foreach (var (action, page) in found.DistinctBy(pair => pair.Action.Identity))
        {
            StartupLog.WeakerThanPage(logger, action.NameBeside([page]), page.NameBeside([action]));
        }
    }

    private static bool HasRoleOrPolicy(EndpointInfo action) => action.Source.Metadata.Any(item =>
        item is AuthorizationPolicy or IAuthorizationRequirementData or IAuthorizeData { Roles.Length: > 0 }
            or IAuthorizeData { Policy.Length: > 0 });

    private static bool IsDecided(EndpointInfo action)
    {
        var ownAttributes = ActionNames.MethodOf(action.Source)?.GetCustomAttributes(inherit: true) ?? [];
        return ownAttributes.OfType<IAuthorizeData>().Any()
            || action.Source.Metadata.GetMetadata<IAllowAnonymous>() is not null
            || RefusalAuthorization.FiltersOf(action.Source).Exists(RefusalAuthorization.IsAppAuthorizationFilter);
    }
}
