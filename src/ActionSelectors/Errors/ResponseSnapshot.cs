using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Errors;

/// <summary>The response as middleware had left it before the action.</summary>
internal readonly struct ResponseSnapshot(HttpResponse response)
{
    private readonly int _status = response.StatusCode;
    private readonly KeyValuePair<string, StringValues>[] _headers = response.Headers.Count == 0 ? [] : [.. response.Headers];

    /// <summary>Whether output can no longer be taken back. That includes bytes handed to the server but not yet sent.</summary>
    public static bool IsTooLate(HttpResponse response) =>
        response.HasStarted || response.BodyWriter is { CanGetUnflushedBytes: true, UnflushedBytes: > 0 };

    public void Restore()
    {
        if (response.HasStarted)
        {
            return;
        }

        response.Clear();
        response.StatusCode = _status;
        foreach (var (name, value) in _headers)
        {
            response.Headers[name] = value;
        }
    }

    public void ResetFor(int status)
    {
        Restore();
        response.StatusCode = status;

        // The exact pair that antiforgery sets, so that a form in the layout does not log a warning.
        response.Headers.CacheControl = "no-cache, no-store";
        response.Headers.Pragma = "no-cache";
        if (response.HttpContext.Features.Get<IOutputCacheFeature>() is { } cache)
        {
            cache.Context.AllowCacheStorage = false;
        }
    }
}
