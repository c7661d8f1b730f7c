using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching.Declarations;

/// <summary>The conditions that the selectors in an endpoint's metadata declare. Null stands for none.</summary>
/// <param name="AmongOverloads">Those in force when the framework ranks another endpoint equal.</param>
/// <param name="Alone">Those in force otherwise. They lack a controller's or the app's <c>[ParametersMatch]</c>.</param>
/// <param name="HasOwn">Whether any selector is the action's own.</param>
/// <param name="BindsButton">Whether it is a handler with a <c>[FromButton]</c> parameter.</param>
internal readonly record struct Declaration(ConditionSet? AmongOverloads, ConditionSet? Alone, bool HasOwn, bool BindsButton)
{
    /// <summary>
    /// Whether a controller's or the app's <c>[ParametersMatch]</c>, or a priority, gives it conditions among overloads.
    /// </summary>
    public bool HasDefault => AmongOverloads != Alone;

    /// <summary>Whether the action itself has <c>[ParametersMatch]</c>.</summary>
    public bool MatchesOwnParameters { get; private init; }

    public int Priority { get; private init; }

    /// <summary>Why a handler's selectors cannot be read. It then takes every request for its URL, and throws this.</summary>
    public InvalidOperationException? Error { get; private init; }

    /// <summary>A quick look, which spares most of an app's endpoints from being read at all.</summary>
    public static bool MayExist(Endpoint endpoint, AppSettings settings)
    {
        if (settings.MatchParameters || endpoint.Metadata.GetMetadata<ISelector>() is not null)
        {
            return true;
        }

        var parameters = endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>();
        return parameters.Any(parameter => ParameterMarkers.Of<IParameterMarker>(parameter.ParameterInfo).Any());
    }

    /// <summary>Throws for a misdeclared action. A handler may first be read while the matcher is built for all URLs.</summary>
    public static Declaration Of(Endpoint endpoint, AppSettings settings)
    {
        try
        {
            return Read(endpoint, settings);
        }
        catch (InvalidOperationException error) when (endpoint.Metadata.GetMetadata<ActionDescriptor>() is null)
        {
            var any = ConditionSet.AnyRequest;
            return new Declaration(any, any, HasOwn: true, BindsButton: false) { Priority = int.MaxValue, Error = error };
        }
    }

    public ConditionSet? InForce(bool hasOverloads) => hasOverloads ? AmongOverloads : Alone;

    public static List<BoundParameter> ParametersOf(Endpoint endpoint, AppSettings settings)
    {
        var parameters = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action
            ? new ActionParameters(settings).Of(action)
            : HandlerParameters.Of(endpoint);
        return RoutePlaces.Assign(parameters, endpoint);
    }

    private static Declaration Read(Endpoint endpoint, AppSettings settings)
    {
        var action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
        var selectors = endpoint.Metadata.GetOrderedMetadata<ISelector>().Where(selector => selector is not IPriority).ToList();
        var hasOwn = selectors.Exists(selector => !IsInherited(selector, action));
        var always = selectors.Where(selector => !selector.IsDefault || !IsInherited(selector, action)).ToList();
        var alone = always.Count == 0 ? null : BuilderFor(endpoint, settings).Build(always);
        var bindsButton = CheckHandlerParameters(endpoint, alone);

        var matchParameters = settings.MatchParameters && ActionNames.MethodOf(endpoint) is not null;
        var hasDefault = !hasOwn && (matchParameters || always.Count < selectors.Count);
        var amongOverloads = hasDefault ? BuilderFor(endpoint, settings).Build(selectors, matchParameters) : alone;

        // Without conditions, the choice would be left to the framework, which knows no priority.
        var priority = endpoint.Metadata.GetMetadata<IPriority>();
        amongOverloads ??= priority is null ? null : ConditionSet.AnyRequest;

        return new Declaration(amongOverloads, alone, hasOwn, bindsButton)
        {
            Priority = priority?.Priority ?? 0,
            MatchesOwnParameters = always.Exists(selector => selector.IsDefault),
        };
    }

    private static ConditionSetBuilder BuilderFor(Endpoint endpoint, AppSettings settings)
    {
        var isMvc = endpoint.Metadata.GetMetadata<ActionDescriptor>() is not null;
        Spellings? jQuery = isMvc ? settings.JQuery : null;
        return new(ActionNames.Of(endpoint), ActionNames.MethodOf(endpoint), () => ParametersOf(endpoint, settings), jQuery);
    }

    /// <summary>MVC runs these checks as conventions, and minimal APIs have none.</summary>
    /// <returns>Whether a parameter binds the clicked button.</returns>
    private static bool CheckHandlerParameters(Endpoint endpoint, ConditionSet? conditions)
    {
        var bindsButton = false;
        foreach (var parameter in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>())
        {
            var hasButton = conditions?.Conditions.OfType<ButtonCondition>().Any() == true;
            ParameterMarkers.Check(ActionNames.Of(endpoint), parameter.ParameterInfo, hasButton, isHandler: true);
            bindsButton |= ParameterMarkers.Of<IClickMarker>(parameter.ParameterInfo).Any();
        }

        return bindsButton;
    }

    private static bool IsInherited(ISelector selector, ControllerActionDescriptor? action)
    {
        if (selector is not Attribute)
        {
            return true;
        }

        if (action is not { ControllerTypeInfo: { } controller, MethodInfo: { } method })
        {
            return false;
        }

        // MVC mixes a controller's attributes with the action's. Attributes compare by value.
        return controller.IsDefined(selector.GetType(), inherit: true)
            && controller.GetCustomAttributes(inherit: true).Contains(selector)
            && !method.GetCustomAttributes(inherit: true).Contains(selector);
    }
}
