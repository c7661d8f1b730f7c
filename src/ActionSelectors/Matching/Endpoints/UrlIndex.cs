using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>Finds endpoints that the framework does not offer as candidates, or offers without their routes.</summary>
internal sealed class UrlIndex(EndpointDataSource? source, EndpointCache cache)
{
    private static readonly ConditionalWeakTable<RoutePattern, TemplateMatcher> Matchers = [];

    private readonly ConditionalWeakTable<Endpoint, EndpointInfo[]> _noted = [];
    private volatile Snapshot? _snapshot;

    public static bool IsMatchable(Endpoint endpoint) =>
        endpoint is RouteEndpoint && endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching != true;

    /// <summary>The route values that an endpoint would get, or <see langword="null"/> if it does not fit the path.</summary>
    public static RouteValueDictionary? RouteValuesOf(Endpoint endpoint, PathString path)
    {
        if (endpoint is not RouteEndpoint { RoutePattern: var pattern })
        {
            return null;
        }

        var matcher = Matchers.GetValue(pattern, static key => new TemplateMatcher(new RouteTemplate(key), new(key.Defaults)));
        var values = new RouteValueDictionary();
        return matcher.TryMatch(path, values) ? values : null;
    }

    /// <summary>The endpoints that answer the same URLs, the given one included.</summary>
    public IEnumerable<EndpointInfo> SharingUrlWith(Endpoint endpoint)
    {
        if (_noted.TryGetValue(endpoint, out var siblings))
        {
            return siblings;
        }

        var current = Current;
        return current.RoutesOf(endpoint).SelectMany(route => current.ByRoute[route]).Select(cache.InfoOf);
    }

    /// <summary>Records what a matcher has on an endpoint's URL, which is more exact than what the app has.</summary>
    public void NoteSiblings(Endpoint endpoint, IEnumerable<EndpointInfo> siblings)
    {
        var known = _noted.GetValue(endpoint, static _ => []);
        if (siblings.Any(sibling => !known.Contains(sibling)))
        {
            _noted.AddOrUpdate(endpoint, [.. known.Union(siblings)]);
        }
    }

    /// <summary>The endpoint as the app mapped it for this path. The constraint way in knows only the action.</summary>
    public Endpoint RouteOf(Endpoint endpoint, PathString path)
    {
        if (endpoint is RouteEndpoint || endpoint.Metadata.GetMetadata<ActionDescriptor>() is not { } action)
        {
            return endpoint;
        }

        var mapped = Current.RoutesOf(endpoint).FirstOrDefault(route => RouteValuesOf(route, path) is not null);
        return mapped ?? (endpoint.RequestDelegate is null ? ActionEndpoint.For(action) : endpoint);
    }

    private Snapshot Current
    {
        get
        {
            var endpoints = source?.Endpoints ?? [];
            var snapshot = _snapshot;
            if (snapshot is null || !ReferenceEquals(snapshot.Endpoints, endpoints))
            {
                snapshot = new Snapshot(endpoints);
                _snapshot = snapshot;
            }

            return snapshot;
        }
    }

    private sealed class Snapshot(IReadOnlyList<Endpoint> endpoints)
    {
        private readonly ILookup<ActionDescriptor?, Endpoint> _byAction =
            endpoints.Where(IsMatchable).ToLookup(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>());

        public IReadOnlyList<Endpoint> Endpoints { get; } = endpoints;

        public ILookup<Endpoint, Endpoint> ByRoute { get; } = endpoints.Where(IsMatchable).ToLookup(e => e, UrlShape.Comparer);

        public IEnumerable<Endpoint> RoutesOf(Endpoint endpoint) =>
            endpoint is not RouteEndpoint && endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action
                ? _byAction[action]
                : [endpoint];
    }
}
