using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Errors;

/// <summary>The response as middleware had left it before the action.</summary>
internal sealed class ResponseSnapshot
{
    private readonly HttpResponse _response;
    private readonly int _status;
    private readonly KeyValuePair<string, StringValues>[] _headers;
    private bool _isError;

    public ResponseSnapshot(HttpResponse response)
    {
        _response = response;
        _status = response.StatusCode;
        _headers = response.Headers.Count == 0 ? [] : [.. response.Headers];

        // Callbacks run in reverse, so this one has the last word over any that the action adds.
        if (!response.HasStarted)
        {
            response.OnStarting(static self => ((ResponseSnapshot)self).ForbidCaching(), this);
        }
    }

    /// <summary>Whether output can no longer be taken back. That includes bytes handed to the server but not yet sent.</summary>
    public static bool IsTooLate(HttpResponse response) =>
        response.HasStarted || response.BodyWriter is { CanGetUnflushedBytes: true, UnflushedBytes: > 0 };

    public void Restore()
    {
        if (_response.HasStarted)
        {
            return;
        }

        // Antiforgery sets its cookie once for a request, and a form on the error page needs it too.
        var name = _response.HttpContext.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.Cookie.Name;
        var token = _response.Headers.SetCookie.LastOrDefault(cookie => cookie!.StartsWith(name + "=", StringComparison.Ordinal));
        _response.Clear();
        _response.StatusCode = _status;
        _isError = false;
        foreach (var (header, value) in _headers)
        {
            _response.Headers[header] = value;
        }

        if (token is not null && !_response.Headers.SetCookie.Contains(token))
        {
            _response.Headers.SetCookie = StringValues.Concat(_response.Headers.SetCookie, token);
        }
    }

    public void ResetFor(int status)
    {
        Restore();
        _response.StatusCode = status;
        _isError = true;
        ForbidCaching();
        _response.HttpContext.Features.Get<IOutputCacheFeature>()?.Context.AllowCacheStorage = false;
    }

    // The exact pair that antiforgery sets, so that a form in the layout does not log a warning.
    private Task ForbidCaching()
    {
        if (_isError)
        {
            _response.Headers.CacheControl = "no-cache, no-store";
            _response.Headers.Pragma = "no-cache";
            _response.Headers.ETag = default;
            _response.Headers.Expires = default;
        }

        return Task.CompletedTask;
    }
}
