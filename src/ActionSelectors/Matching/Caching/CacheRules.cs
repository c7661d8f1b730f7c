using ActionSelectors.Common;
using ActionSelectors.Matching.Ranking;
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

    public void Apply(RequestValues values, OverloadGroup plan)
    {
        var (request, context) = (values.Request, values.Context);
        var isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        var keysOnQuery = _usesResponseCaching && isRead && (plan.Sources & InQuery) != 0;
        var isUnkeyable = isRead && (((plan.Sources & InBody) != 0 && (values.HasForm || values.HasJson))
            || (_usesResponseCaching && LooksLikeAnother(values, plan)));
        if (plan.Headers.Length > 0 || keysOnQuery || isUnkeyable)
        {
            ResponseVary.Of(context).Add(isUnkeyable ? ["*"] : plan.Headers, keysOnQuery);
        }

        if (isUnkeyable && _usesResponseCaching)
        {
            request.Headers.Append(HeaderNames.CacheControl, CacheControlHeaderValue.NoCacheString);
        }

        // An output cache that comes before routing has made its key already.
        if (context.Feature<IOutputCacheFeature>()?.Context is { } early
            && (plan.Headers.Length > 0 || isUnkeyable || (!isRead && (plan.Sources & InBody) != 0)
                || ((plan.Sources & InQuery) != 0
                    && (early.CacheVaryByRules.QueryKeys != "*" || values.RepeatsQueryKeyOf(plan.Keys)))))
        {
            early.AllowCacheStorage = false;
        }
    }

    // Response caching sorts repeated values, and takes an empty header for a missing one.
    private static bool LooksLikeAnother(RequestValues values, OverloadGroup plan)
    {
        foreach (var name in plan.Headers)
        {
            if (values.Request.Headers.TryGetValue(name, out var lines) && (lines.Count != 1 || string.IsNullOrEmpty(lines[0])))
            {
                return true;
            }
        }

        return values.RepeatsQueryKeyOf(plan.Keys);
    }
}
