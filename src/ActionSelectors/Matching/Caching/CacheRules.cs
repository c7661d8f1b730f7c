using ActionSelectors.Common;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Caching;

/// <summary>Makes caches key on what selection read, and keeps from them what they cannot key on.</summary>
/// <param name="usesResponseCaching">Whether to assume so from the start.</param>
internal sealed class CacheRules(bool usesResponseCaching) : IPostConfigureOptions<ResponseCachingOptions>
{
    private const Sources InQuery = Sources.Query | Sources.Submitted;
    private const Sources InBody = Sources.Form | Sources.Submitted | Sources.Json;

    private bool _usesResponseCaching = usesResponseCaching;

    // The middleware asks for its options when the pipeline is built, and leaves no other trace.
    public void PostConfigure(string? name, ResponseCachingOptions options) => _usesResponseCaching = true;

    public void Apply(RequestValues values, OverloadGroup group)
    {
        var request = values.Request;
        var isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        var keysOnQuery = _usesResponseCaching && isRead && Reads(group, InQuery);
        var isUnkeyable = isRead && CannotBeKeyed(values, group);
        if (group.Headers.Length > 0 || keysOnQuery || isUnkeyable)
        {
            ResponseVary.Of(values.Context).Add(isUnkeyable ? ["*"] : group.Headers, keysOnQuery);
        }

        // ResponseCachingMiddleware then does not look the request up.
        if (isUnkeyable && _usesResponseCaching)
        {
            request.Headers.Append(HeaderNames.CacheControl, CacheControlHeaderValue.NoCacheString);
        }

        // An output cache that comes before routing has made its key already.
        if (values.Context.Feature<IOutputCacheFeature>()?.Context is { } early
            && (isUnkeyable || !IsInKey(early, values, group, isRead)))
        {
            early.AllowCacheStorage = false;
        }
    }

    private static bool Reads(OverloadGroup group, Sources sources) => (group.Sources & sources) != 0;

    private static bool RepeatsKey(RequestValues values, OverloadGroup group) =>
        group.Keys.Any(key => values.Query[key].Count > 1);

    private static bool IsInKey(OutputCacheContext cache, RequestValues values, OverloadGroup group, bool isRead)
    {
        if (group.Headers.Length > 0 || (!isRead && Reads(group, InBody)))
        {
            return false;
        }

        return !Reads(group, InQuery) || (cache.CacheVaryByRules.QueryKeys == "*" && !RepeatsKey(values, group));
    }

    // ResponseCachingMiddleware sorts repeated values, and takes an empty header for a missing one.
    private static bool LooksLikeAnother(RequestValues values, OverloadGroup group)
    {
        foreach (var name in group.Headers)
        {
            if (values.Request.Headers.TryGetValue(name, out var lines) && (lines.Count != 1 || string.IsNullOrEmpty(lines[0])))
            {
                return true;
            }
        }

        return RepeatsKey(values, group);
    }

    private bool CannotBeKeyed(RequestValues values, OverloadGroup group)
    {
        var dependsOnBody = Reads(group, InBody) && (values.HasForm || values.HasJson);
        return dependsOnBody || (_usesResponseCaching && LooksLikeAnother(values, group));
    }
}
