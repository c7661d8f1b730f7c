using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.ActionConstraints;

/// <summary>
/// Tells whether routing has more to try after a constraint's candidates, which MVC does not. Under <c>UseMvc</c> it knows
/// the attribute routes only.
/// </summary>
internal sealed class LowerRoutes(EndpointCatalog catalog, bool isEndpointRouting)
{
    private readonly ConditionalWeakTable<ActionDescriptorCollection, Endpoint[]> _attributeRoutes = [];

    // Better routes need not be left out. They have failed already, and fail here too.
    public bool AnyWouldTake(CandidateList candidates)
    {
        var request = candidates.Request;
        var own = candidates.All.Select(candidate => candidate.Info.Action).ToList();
        foreach (var route in AllRoutes(request.Context.RequestServices).Where(UrlIndex.IsMatchable))
        {
            if (ValuesOf((RouteEndpoint)route, request.Context) is not { } values)
            {
                continue;
            }

            var info = catalog.Endpoints.InfoOf(route);
            var isOther = !own.Contains(info.Action) && info.Allows(request.Request.Method);
            request.RouteValues = values;
            if (isOther && info.Test(request, hasOverloads: false).Holds != Truth.No)
            {
                return true;
            }
        }

        return false;
    }

    private static RouteValueDictionary? ValuesOf(RouteEndpoint route, HttpContext context)
    {
        var pattern = route.RoutePattern;
        var values = UrlIndex.RouteValuesOf(route, context.Request.Path);
        var fits = values is not null && pattern.Parameters.All(each => Accepts(pattern, each, values, context));
        return fits ? values : null;
    }

    private static bool Accepts(
        RoutePattern pattern, RoutePatternParameterPart parameter, RouteValueDictionary values, HttpContext context)
    {
        if (pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string { Length: > 0 } required)
        {
            return RouteValueEqualityComparer.Default.Equals(required, values[parameter.Name]);
        }

        var factory = context.RequestServices.GetRequiredService<ParameterPolicyFactory>();
        var policies = parameter.ParameterPolicies.Select(policy => factory.Create(parameter, policy));
        return policies.OfType<IRouteConstraint>()
            .All(constraint => constraint.Match(context, null, parameter.Name, values, RouteDirection.IncomingRequest));
    }

    private static Endpoint[] AttributeRoutesOf(ActionDescriptorCollection actions) =>
    [
        .. from action in actions.Items
           where action.AttributeRouteInfo?.Template is not null
           let pattern = RoutePatternFactory.Parse(action.AttributeRouteInfo!.Template!)
           select new RouteEndpoint(_ => Task.CompletedTask, pattern, 0, ActionEndpoint.For(action).Metadata, action.DisplayName),
    ];

    private IEnumerable<Endpoint> AllRoutes(IServiceProvider? services)
    {
        if (isEndpointRouting)
        {
            return services?.GetService<EndpointDataSource>()?.Endpoints ?? [];
        }

        var actions = services!.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors;
        return _attributeRoutes.GetValue(actions, AttributeRoutesOf);
    }
}
