using System.Reflection;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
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
            var buttons = action.Buttons.SelectMany(button => button.Fields).ToList();
            if (buttons.Count == 0 || buttons.Exists(button => button.IsPrefix))
            {
                continue;
            }

            foreach (var (parameter, _) in ClickParameters.Of(action).Where(click => click.Marker.Name is null))
            {
                if (!buttons.Exists(button => Converts(button.Name, parameter, action, app)))
                {
                    Log.ClickDoesNotConvert(logger, parameter.Name!, action.Name, buttons[0].Name);
                }
            }
        }
    }

    private static bool Converts(string name, ParameterInfo parameter, EndpointInfo action, MappedApp app)
    {
        var type = action.Action is null
            ? new HandlerParameterType(parameter.ParameterType, isList: false, allowsEmpty: false)
            : ActionParameters.TypeOf(parameter, app.Cache.Settings);
        var context = new DefaultHttpContext { RequestServices = app.Services };
        return type.Converts(new ParameterTexts(name, IsLocal: false), context) != Truth.No;
    }
}
