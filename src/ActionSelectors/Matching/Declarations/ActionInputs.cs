using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Matching.Declarations;

/// <summary>What an action reads: all that it selects by, or has a parameter for.</summary>
internal sealed class ActionInputs
{
    private readonly RoutePattern? _pattern;
    private readonly Input[] _read;

    public ActionInputs(Endpoint endpoint, ConditionSet conditions, AppSettings settings)
    {
        _pattern = RoutePlaces.PatternOf(endpoint);

        var bound = Declaration.ParametersOf(endpoint, settings).SelectMany(parameter => parameter.Uses);
        _read = [.. conditions.Fields.Concat(bound).Select(InputOf)];

        var required = conditions.Conditions.OfType<ParameterCondition>().Where(parameter => parameter.IsRequired);
        Required = [.. required.Select(parameter => InputOf(parameter.Field))];
    }

    /// <summary>The parameters without which it does not match.</summary>
    public Input[] Required { get; }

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
