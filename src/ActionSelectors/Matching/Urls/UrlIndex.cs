using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing.Template;

namespace ActionSelectors.Matching;

/// <summary>Finds endpoints that the framework does not offer as candidates, or offers without their route values.</summary>
internal sealed class UrlIndex(EndpointDataSource? source, PlanCache plans)
{
    private volatile Snapshot? _snapshot;

    public IEnumerable<Candidate> SharingUrlWith(Endpoint endpoint)
    {
        var current = Current;
        var routes = endpoint is not RouteEndpoint && endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action
            ? current.ByAction[action]
            : [endpoint];
        return routes.SelectMany(route => current.ByShape[UrlShape.Of(route)]).Select(plans.CandidateOf);
    }

    /// <summary>The route values that an action would get, or <see langword="null"/> if no route of its fits the path.</summary>
    public RouteValueDictionary? RouteValuesOf(ActionDescriptor action, PathString path) =>
        Current.ByAction[action].Select(endpoint => RouteValuesOf(endpoint, path)).FirstOrDefault(values => values is not null);

    public static RouteValueDictionary? RouteValuesOf(Endpoint endpoint, PathString path)
    {
        var values = new RouteValueDictionary();
        return endpoint is RouteEndpoint { RoutePattern: var pattern }
            && new TemplateMatcher(new RouteTemplate(pattern), new RouteValueDictionary(pattern.Defaults)).TryMatch(path, values)
            ? values
            : null;
    }

    public static bool IsMatchable(Endpoint endpoint) =>
        endpoint is RouteEndpoint && endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching != true;

    private Snapshot Current
    {
        get
        {
            var endpoints = source?.Endpoints ?? [];
            return _snapshot is { } known && ReferenceEquals(known.Endpoints, endpoints)
                ? known
                : _snapshot = new Snapshot(endpoints);
        }
    }

    private sealed class Snapshot(IReadOnlyList<Endpoint> endpoints)
    {
        public IReadOnlyList<Endpoint> Endpoints { get; } = endpoints;

        public ILookup<string, Endpoint> ByShape { get; } =
            endpoints.Where(IsMatchable).ToLookup(UrlShape.Of, StringComparer.OrdinalIgnoreCase);

        public ILookup<ActionDescriptor?, Endpoint> ByAction { get; } =
            endpoints.Where(IsMatchable).ToLookup(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>());
    }
}
