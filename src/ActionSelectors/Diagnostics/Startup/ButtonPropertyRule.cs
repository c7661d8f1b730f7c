using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a button that has the name of a model's property. Even an unticked checkbox for it is sent.</summary>
internal static class ButtonPropertyRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        var found = app.UrlsWithButtons.SelectMany(url => Find(url, app.Cache.Settings));
        foreach (var (action, button, other, property) in found.DistinctBy(clash => (clash.Action.Identity, clash.Button.Name)))
        {
            var described = button.Describe(showValues: false);
            Log.ButtonIsProperty(logger, action.NameBeside([other]), described, other.NameBeside([action]), property);
        }
    }

    private static IEnumerable<Clash> Find(EndpointInfo[] url, AppSettings settings)
    {
        var bound = url.SelectMany(action => PropertiesOf(action, settings), (action, name) => (Action: action, Name: name));
        var binders = bound.ToLookup(each => each.Name, each => each.Action, StringComparer.OrdinalIgnoreCase);
        return from action in url
               from button in action.Buttons.SelectMany(each => each.Fields)
               where button.Values is null
               from property in binders
               where button.HasName(property.Key)
               from other in property
               where ShareMethod(action, other) && !HasButton(other, property.Key)
               select new Clash(action, button, other, property.Key);
    }

    private static IEnumerable<string> PropertiesOf(EndpointInfo action, AppSettings settings)
    {
        var models = Declaration.ParametersOf(action.Source, settings).Select(each => each.Condition).OfType<ModelCondition>();
        return models.SelectMany(model => model.Fields).Where(field => field.Sources.Has(Sources.Form))
            .Select(field => field.Name);
    }

    private static bool ShareMethod(EndpointInfo action, EndpointInfo other) =>
        action.Methods.Length == 0 || action.Methods.Any(other.Allows);

    // An action may read its own button through its model.
    private static bool HasButton(EndpointInfo action, string name) =>
        action.Buttons.SelectMany(button => button.Fields).Any(button => button.HasName(name));

    private sealed record Clash(EndpointInfo Action, Field Button, EndpointInfo Other, string Property);
}
