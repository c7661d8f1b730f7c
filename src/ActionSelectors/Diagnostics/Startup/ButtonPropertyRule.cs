using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of a button that has the name of another action's input. Even an unticked checkbox for it is sent.</summary>
internal static class ButtonPropertyRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        var found = app.UrlsWithButtons.SelectMany(url => Find(url, app.Cache.Settings));
        foreach (var (action, button, other, property) in found.DistinctBy(clash => (clash.Action.Identity, clash.Button.Name)))
        {
            var described = button.Describe(showValues: false);
            StartupLog.ButtonIsProperty(
                logger, action.NameBeside([other]), described, other.NameBeside([action]), property.Kind, property.Name);
        }
    }

    private static IEnumerable<Clash> Find(EndpointInfo[] url, AppSettings settings)
    {
        var bound = url.SelectMany(action => InputsOf(action, settings), (action, input) => (Action: action, Input: input));
        var binders = bound.ToLookup(each => each.Input.Name, StringComparer.OrdinalIgnoreCase);

        return from action in url
               from button in action.ButtonFields
               where button.Values is null
               from sameName in binders
               where button.HasName(sameName.Key)
               from other in sameName
               where ShareMethod(action, other.Action) && !HasButton(other.Action, sameName.Key)
               select new Clash(action, button, other.Action, other.Input);
    }

    // A nested model has no input of its own name.
    private static IEnumerable<(string Kind, string Name)> InputsOf(EndpointInfo action, AppSettings settings) =>
        from parameter in Declaration.ParametersOf(action.Source, settings)
        let model = parameter.Condition as ModelCondition
        from field in model?.ValueFields ?? parameter.Condition.Fields
        where field.Sources.Has(Sources.Form) && !IsInRoute(field, action)
        select (model is null ? "parameter" : "property", field.Name);

    private static bool IsInRoute(Field field, EndpointInfo action) => action.Inputs.InputOf(field).Place is not null;

    private static bool ShareMethod(EndpointInfo action, EndpointInfo other) =>
        action.Methods.Length == 0 || action.Methods.Any(other.Allows);

    // An action may read its own button through its model.
    private static bool HasButton(EndpointInfo action, string name) =>
        action.ButtonFields.Any(button => button.HasName(name));

    private sealed record Clash(EndpointInfo Action, Field Button, EndpointInfo Other, (string Kind, string Name) Input);
}
