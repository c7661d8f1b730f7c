using ActionSelectors.Matching.Bodies;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a JSON path that is valid, but seems to read another name than was meant.</summary>
internal static class JsonPathRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        var doubts =
            from action in app.Urls.SelectMany(url => url)
            from field in action.Conditions?.Fields ?? []
            where field.Doubt is not null
            select (action.Name, field.Doubt);
        foreach (var (action, doubt) in doubts.Distinct())
        {
            StartupLog.DoubtfulPath(logger, action, doubt, JsonPathSyntax.CureOfDoubt);
        }
    }
}
