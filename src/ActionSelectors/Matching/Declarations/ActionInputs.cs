using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Matching.Declarations;

/// <summary>What an action reads: all that it selects by, or has a parameter for.</summary>
internal sealed class ActionInputs
{
    private readonly RoutePattern? _pattern;
    private readonly Input[] _read;
    private readonly Field[] _bound;
    private readonly bool _bindsAnyName;

    public ActionInputs(Endpoint endpoint, ConditionSet conditions, AppSettings settings)
    {
        _pattern = RoutePlaces.PatternOf(endpoint);

        _bound = [.. Declaration.ParametersOf(endpoint, settings).SelectMany(parameter => parameter.Uses)];
        _read = [.. conditions.Fields.Concat(_bound).Select(InputOf)];

        // A Razor Page's handlers are not known here.
        var action = endpoint.Metadata.GetMetadata<ActionDescriptor>();
        var parameters = ActionNames.MethodOf(endpoint)?.GetParameters() ?? [];
        _bindsAnyName = action is PageActionDescriptor || parameters.Any(each => each.ParameterType == typeof(IFormCollection));

        var asked = ClickParameters.Of(endpoint).Select(click => click.Marker.Name).OfType<string>();
        AskedButtons = [.. asked.Select(name => new Field(name, Sources.Submitted) { IsButton = true })];

        var required = conditions.Conditions.OfType<ParameterCondition>().Where(parameter => parameter.IsRequired);
        Required = [.. required.Select(parameter => InputOf(parameter.Field))];
    }

    /// <summary>The parameters without which it does not match.</summary>
    public Input[] Required { get; }

    /// <summary>The buttons that its <c>[FromButton]</c> parameters ask about by name. These select nothing.</summary>
    public Field[] AskedButtons { get; }

    /// <summary>
    /// Whether a parameter, or a property of a model, gets the value of that name from a form or a query string.
    /// </summary>
    public bool Binds(string name) =>
        _bindsAnyName || _bound.Any(field => (field.Sources & (Sources.Form | Sources.Query)) != 0 && field.Owns(name));

    public bool Reads(Input input) => _read.Any(input.IsSameAs);

    public Input InputOf(Field field) => new(field, RoutePlaces.PlaceOf(field, _pattern));
}

/// <summary>One value that an action reads.</summary>
/// <param name="Field">Its name and sources.</param>
/// <param name="Place">Where it is in the action's route, if it is there.</param>
internal sealed record Input(Field Field, string? Place)
{
    /// <summary>A client sees no names in a path, so <c>{id}</c> and <c>{key}</c> in one place are the same value.</summary>
    public bool IsSameAs(Input other)
    {
        var areInRoutes = Place is not null && other.Place is not null;
        return areInRoutes ? Place == other.Place : Field.HasName(other.Field.Name) || other.Field.HasName(Field.Name);
    }

    /// <summary>Whether it is the same value, in a part of the request that both look at.</summary>
    public bool IsSentWith(Input other) => IsSameAs(other) && (ReachOf(Field) & ReachOf(other.Field)) != 0;

    private static Sources ReachOf(Field field) =>
        field.Sources == Sources.Submitted ? Sources.Form | Sources.Query : field.Sources;
}
