using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Routing;

/// <summary>The metadata of an endpoint that <see cref="FoldingPolicy"/> put in place of overloads. It never runs.</summary>
internal sealed record FoldedOverloads(OverloadGroup Group, RouteNode Node)
{
    // It is always the last item. GetMetadata would add an entry to the cache of every endpoint in the app.
    public static FoldedOverloads? Of(Endpoint? endpoint) => endpoint?.Metadata is [.., FoldedOverloads folded] ? folded : null;

    public static bool AreAmong(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(endpoint => Of(endpoint) is not null);
}
