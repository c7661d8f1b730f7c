using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>An action as the conflict check compares it with the others on its URL.</summary>
internal sealed class ComparedAction
{
    private readonly List<string> _pathNames;

    public ComparedAction(EndpointInfo info)
    {
        Info = info;
        var parameters = (info.Source as RouteEndpoint)?.RoutePattern.Parameters ?? [];
        _pathNames = [.. parameters.Where(parameter => !parameter.IsOptional).Select(parameter => parameter.Name)];
        var declared = info.Conditions ?? new ConditionSet([]);
        Conditions = declared.Fields.Any(IsInPath) ? new ConditionSet([.. declared.Conditions.Select(ByPosition)]) : declared;
    }

    public EndpointInfo Info { get; }

    /// <summary>Its conditions, with each parameter of the path named by its position, since a client sees no more.</summary>
    public ConditionSet Conditions { get; }

    public bool IsFallbackAction => Info.Conditions is null;

    public bool HasMethod => Info.Precedence.HasMethod;

    /// <summary>Whether only the app-wide option gives it conditions.</summary>
    public bool MatchesByOption => Info.Declaration is { Alone: null, AmongOverloads: not null };

    public bool JsonIgnoresCase { get; init; }

    public IEnumerable<string> JsonNames => Conditions.Fields.Where(each => each.Path is not null).Select(each => each.Name);

    /// <summary>Its selectors that have a <c>Matches</c> of the app's.</summary>
    public IEnumerable<object> Subclasses => Conditions.Fields.Select(each => each.Values?.Custom?.Target).OfType<object>();

    public Type? BodyType => Info.Action is { } action
        ? action.Parameters.FirstOrDefault(each => each.BindingInfo?.BindingSource == BindingSource.Body)?.ParameterType
        : Info.Source.Metadata.GetMetadata<IAcceptsMetadata>()?.RequestType;

    public HashSet<string> OptionalNames
    {
        get
        {
            var optional = Conditions.Conditions.Where(condition => condition.Kind == ConditionKind.Optional);
            return [.. optional.SelectMany(condition => condition.Fields).Select(each => each.Name.ToUpperInvariant())];
        }
    }

    public bool IsInPath(Field field) => PositionOf(field) >= 0;

    private int PositionOf(Field field) => field.Sources.Has(Sources.Route)
        ? _pathNames.FindIndex(name => name.Equals(field.Name, StringComparison.OrdinalIgnoreCase))
        : -1;

    private Condition ByPosition(Condition condition)
    {
        if (condition is not ParameterCondition parameter)
        {
            return condition;
        }

        var position = PositionOf(parameter.Field);
        return position < 0
            ? parameter
            : new ParameterCondition(parameter.Field with { Name = $"{{{position}}}" }, parameter.IsRequired, parameter.Type);
    }
}
