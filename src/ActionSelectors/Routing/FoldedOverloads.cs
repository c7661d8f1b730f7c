using ActionSelectors.Matching.Endpoints;

namespace ActionSelectors.Routing;

/// <summary>The metadata of an endpoint that <see cref="FoldingPolicy"/> put in place of overloads. It never runs.</summary>
internal sealed record FoldedOverloads(OverloadGroup Group, RouteNode Node)
{
    public static FoldedOverloads? Of(Endpoint? endpoint) => endpoint?.Metadata.GetMetadata<FoldedOverloads>();

    public static bool AreAmong(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(endpoint => Of(endpoint) is not null);
}
