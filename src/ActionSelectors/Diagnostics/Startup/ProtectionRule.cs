using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>
/// Warns where one action of a form needs sign-in or an antiforgery token and another does not. No click reveals that, since
/// the form always sends both.
/// </summary>
internal static class ProtectionRule
{
    private static readonly string[] UnsafeMethods = [HttpMethods.Post, HttpMethods.Put, HttpMethods.Patch, HttpMethods.Delete];

    private static readonly Kind SignIn = new(
        "sign-in",
        Protections.SignIn,
        ActionCure: "Put [Authorize] on the controller, or [AllowAnonymous] on this action.",
        HandlerCure: "Call RequireAuthorization() or AllowAnonymous() on it.");

    private static readonly Kind Token = new(
        "an antiforgery token",
        Protections.Token,
        ActionCure: "Put [AutoValidateAntiforgeryToken] on the controller, or [IgnoreAntiforgeryToken] on this action.",
        HandlerCure: "Give it [RequireAntiforgeryToken], or call DisableAntiforgery() on it.");

    public static void Report(MappedApp app, ILogger logger)
    {
        var hasFallbackPolicy = app.Services.GetService<IOptions<AuthorizationOptions>>()?.Value.FallbackPolicy is not null;
        Kind[] kinds = hasFallbackPolicy ? [Token] : [SignIn, Token];
        foreach (var kind in kinds)
        {
            var found = app.UrlsWithButtons.SelectMany(url => UnsafeMethods.SelectMany(method => Find(url, method, kind)));
            foreach (var (action, other) in found.DistinctBy(pair => pair.Action.Identity))
            {
                var cure = action.Action is null ? kind.HandlerCure : kind.ActionCure;
                StartupLog.UnevenProtection(logger, action.NameBeside([other]), kind.Noun, other.NameBeside([action]), cure);
            }
        }
    }

    private static IEnumerable<(EndpointInfo Action, EndpointInfo Other)> Find(EndpointInfo[] url, string method, Kind kind)
    {
        var actions = Array.FindAll(url, action => Takes(action, method, url));
        var guarded = Array.Find(actions, action => kind.Read(action) == Protection.Needed);
        if (guarded is null || !actions.Any(action => action.Buttons.Length > 0))
        {
            return [];
        }

        return actions.Where(action => kind.Read(action) == Protection.Missing).Select(action => (action, guarded));
    }

    // A scaffolded page names no HTTP method, beside actions that do. It only shows the form.
    private static bool Takes(EndpointInfo action, string method, EndpointInfo[] url)
    {
        var isPage =
            !action.Precedence.HasMethod && action.Declaration.Alone is null && url.Any(each => each.Precedence.HasMethod);
        return !isPage && action.Allows(method);
    }

    private sealed record Kind(string Noun, Func<EndpointInfo, Protection> Read, string ActionCure, string HandlerCure);
}
