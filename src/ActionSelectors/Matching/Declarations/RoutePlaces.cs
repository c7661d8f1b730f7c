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

    private static BoundParameter Assign(BoundParameter bound, RoutePattern pattern)
    {
        if (bound.Condition is not ParameterCondition parameter || !parameter.Field.Sources.Has(Sources.Route))
        {
            return bound;
        }

        foreach (var (index, segment) in pattern.PathSegments.Index())
        {
            var names = segment.Parts.OfType<RoutePatternParameterPart>().Select(part => part.Name).ToList();
            var part = names.FindIndex(name => parameter.Field.HasName(name));
            if (part >= 0)
            {
                return bound with { Condition = parameter.At($"{{{index}.{part}}}") };
            }
        }

        return bound;
    }

    // A constraint and UseMvc know only the action. On a conventional route its overloads have the same names anyway.
    private static RoutePattern? PatternOf(Endpoint endpoint)
    {
        if (endpoint is RouteEndpoint route)
        {
            return route.RoutePattern;
        }

        var template = endpoint.Metadata.GetMetadata<ActionDescriptor>()?.AttributeRouteInfo?.Template;
        return template is null ? null : RoutePatternFactory.Parse(template);
    }
}
