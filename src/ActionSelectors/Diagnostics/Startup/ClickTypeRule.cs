using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a <c>[FromButton]</c> parameter that no name of its buttons converts to.</summary>
internal static class ClickTypeRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        foreach (var action in app.UrlsWithButtons.SelectMany(url => url).DistinctBy(action => action.Identity))
        {
            // What follows a prefix is the client's choice.
            var buttons = action.ButtonFields.ToList();
            if (buttons.Count == 0 || buttons.Exists(button => button.IsPrefix))
            {
                continue;
            }

            var context = new DefaultHttpContext { RequestServices = app.Services };
            foreach (var (parameter, type) in action.ClickTargets)
            {
                if (buttons.TrueForAll(button => type.Converts(new(button.Name, IsLocal: false), context) == Truth.No))
                {
                    StartupLog.ClickDoesNotConvert(logger, parameter, action.Name, buttons[0].Name, CureOf(buttons[0].Name));
                }
            }
        }
    }

    private static string CureOf(string button) => NearMiss.LooksLikePrefix(button)
        ? "To bind the rest of the name, set IsPrefix = true."
        : $"To bind the button's value, write [FromForm(Name = \"{button}\")].";
}
