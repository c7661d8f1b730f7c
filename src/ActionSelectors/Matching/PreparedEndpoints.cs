using ActionSelectors.Common;
using ActionSelectors.Matching.Caching;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Handlers;

namespace ActionSelectors.Matching;

/// <summary>Makes the endpoint that runs when selection chooses a mapped one. Most run as they were mapped.</summary>
internal static class PreparedEndpoints
{
    public static EndpointCatalog CreateCatalog(IServiceProvider services)
    {
        var hasBasePolicies = OutputCacheKey.HasBasePolicies(services);
        return new EndpointCatalog(services, (info, catalog) => Prepare(info, catalog, hasBasePolicies));
    }

    private static Endpoint Prepare(EndpointInfo info, EndpointCatalog catalog, bool hasBasePolicies)
    {
        var source = info.Source;
        if (info.Declaration.Error is { } error)
        {
            return source.CopyWith(_ => throw new InvalidOperationException(error.Message), source.Metadata, source.DisplayName);
        }

        var handler = HandlerTokens.Around(HandlerClicks.Around(info), info, catalog.Urls, catalog.Logger);
        var cacheKey = OutputCacheKey.For(info, hasBasePolicies);
        if (cacheKey is null && handler == source.RequestDelegate)
        {
            return source;
        }

        var metadata = cacheKey is null ? source.Metadata : new([.. source.Metadata, cacheKey]);
        return source.CopyWith(handler, metadata, source.DisplayName);
    }
}
