using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Routing;

/// <summary>The metadata of an endpoint that <see cref="FoldingPolicy"/> put in place of overloads. It never runs.</summary>
internal sealed record FoldedOverloads(OverloadGroup Group, RouteNode Node)
{
    // GetMetadata would add an entry to the cache of every endpoint in the app.
    public static FoldedOverloads? Of(Endpoint? endpoint)
    {
        var metadata = endpoint?.Metadata ?? EndpointMetadataCollection.Empty;
        for (var i = metadata.Count - 1; i >= 0; i--)
        {
            if (metadata[i] is FoldedOverloads folded)
            {
                return folded;
            }
        }

        return null;
    }

    public static bool AreAmong(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(endpoint => Of(endpoint) is not null);
}
