using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Finds where in its route each parameter is. A client sees only the place, and not the name.</summary>
internal static class RoutePlaces
{
    public static List<BoundParameter> Assign(List<BoundParameter> parameters, Endpoint endpoint)
    {
        var pattern = parameters.Count == 0 ? null : PatternOf(endpoint);
        return pattern is null ? parameters : parameters.ConvertAll(parameter => Assign(parameter, pattern));
    }

    /// <returns>The field's place in the route, or <see langword="null"/> if it does not come from there.</returns>
    public static string? PlaceOf(Field field, RoutePattern? pattern)
    {
        if (pattern is null || !field.Sources.Has(Sources.Route))
        {
            return null;
        }

        foreach (var (index, segment) in pattern.PathSegments.Index())
        {
            var names = segment.Parts.OfType<RoutePatternParameterPart>().Select(part => part.Name).ToList();
            var part = names.FindIndex(name => field.HasName(name));
            if (part >= 0)
            {
                return $"{{{index}.{part}}}";
            }
        }

        return null;
    }

    // A constraint and UseMvc know only the action. On a conventional route its overloads have the same names anyway.
    public static RoutePattern? PatternOf(Endpoint endpoint)
    {
        if (endpoint is RouteEndpoint route)
        {
            return route.RoutePattern;
        }

        var template = endpoint.Metadata.GetMetadata<ActionDescriptor>()?.AttributeRouteInfo?.Template;
        return template is null ? null : RoutePatternFactory.Parse(template);
    }

    private static BoundParameter Assign(BoundParameter bound, RoutePattern pattern) =>
        bound.Condition is ParameterCondition parameter && PlaceOf(parameter.Field, pattern) is { } place
            ? bound with { Condition = parameter.At(place) }
            : bound;
}
