using ActionSelectors.Matching.Conditions;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching.Declarations;

/// <summary>The conditions that the selectors in an endpoint's metadata declare. Null stands for a plain endpoint.</summary>
/// <param name="AmongRivals">Those in force when the framework ranks another endpoint equal.</param>
/// <param name="Alone">Those in force otherwise. They lack a controller's or the app's <c>[ParametersMatch]</c>.</param>
/// <param name="HasOwn">Whether any selector is the action's own.</param>
internal readonly record struct Declaration(ConditionSet? AmongRivals, ConditionSet? Alone, bool HasOwn)
{
    public static Declaration Of(Endpoint endpoint, AppSettings rules)
    {
        var action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
        var method = ActionNames.MethodOf(endpoint);
        var selectors = endpoint.Metadata.GetOrderedMetadata<ISelector>();
        var hasOwn = selectors.Any(selector => !IsInherited(selector, action));
        var always = selectors.Where(selector => !selector.IsDefault || !IsInherited(selector, action)).ToList();
        var alone = always.Count == 0 ? null : Builder().Build(always);

        // MVC runs these checks as conventions; minimal APIs have none.
        foreach (var parameter in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>())
        {
            var hasButton = alone?.Conditions.Any(condition => condition.Kind == ConditionKind.Button) == true;
            ParameterMarkers.Check(ActionNames.Of(endpoint), parameter.ParameterInfo, hasButton, isHandler: true);
        }

        var matchParameters = rules.MatchParameters && method is not null;
        var hasDefault = !hasOwn && (matchParameters || always.Count < selectors.Count);
        return new Declaration(hasDefault ? Builder().Build(selectors, matchParameters) : alone, alone, hasOwn);

        ConditionSetBuilder Builder() => new(
            ActionNames.Of(endpoint),
            method,
            () => action is not null ? ActionParameters.Of(action, rules.JQuery) : HandlerParameters.Of(endpoint),
            endpoint.Metadata.GetMetadata<ActionDescriptor>() is null ? null : rules.JQuery);
    }

    public ConditionSet? Among(bool rivals) => rivals ? AmongRivals : Alone;

    // MVC mixes a controller's attributes with the action's. Attributes compare by value.
    private static bool IsInherited(ISelector selector, ControllerActionDescriptor? action) =>
        selector is not Attribute
        || (action is { ControllerTypeInfo: { } controller, MethodInfo: { } method }
            && controller.IsDefined(selector.GetType(), inherit: true)
            && controller.GetCustomAttributes(inherit: true).Contains(selector)
            && !method.GetCustomAttributes(inherit: true).Contains(selector));
}
