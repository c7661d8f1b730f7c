using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a form's action that names no HTTP method, beside a POST action. A GET link can run it.</summary>
internal static class MissingMethodRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        var reported = app.Conflicts.Where(pair => pair.Conflict == Conflicts.LacksMethod).Select(pair => pair.Action.Identity);
        var found = app.Urls.SelectMany(Find).ExceptBy(reported, pair => pair.Action.Identity);
        foreach (var (action, posted) in found)
        {
            var cure = action.Action is null
                ? "Map it with MapPost, or with MapGet if a GET form leads to it."
                : "Add [HttpPost], or [HttpGet] if a GET form leads to it.";
            StartupLog.MissingMethod(logger, action.NameBeside([posted]), posted.NameBeside([action]), cure);
        }
    }

    private static IEnumerable<(EndpointInfo Action, EndpointInfo Posted)> Find(EndpointInfo[] url)
    {
        var posted = Array.Find(url, other => other.Precedence.HasMethod && other.Allows(HttpMethods.Post));
        return posted is null ? [] : url.Where(IsOpenToLinks).Select(action => (action, posted));
    }

    private static bool IsOpenToLinks(EndpointInfo action) =>
        !action.Precedence.HasMethod && action.Declaration.Alone?.Needs(Sources.Submitted) == true;
}
