using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Caching;

/// <summary>
/// Keeps what took part in a choice in the response's <c>Vary</c> and in the response cache's key, whatever else sets them.
/// A cache may look at any time before the response starts, so they are put right whenever the headers are asked for.
/// </summary>
internal sealed class ResponseVary(HttpContext context, IHttpResponseFeature inner) : IHttpResponseFeature
{
    private static readonly string[] AllKeys = ["*"];

    private string[] _headers = [];
    private StringValues _written;
    private bool _keysOnQuery;

    public IHeaderDictionary Headers
    {
        get
        {
            Restore();
            return inner.Headers;
        }

        set => inner.Headers = value;
    }

    public int StatusCode { get => inner.StatusCode; set => inner.StatusCode = value; }

    public string? ReasonPhrase { get => inner.ReasonPhrase; set => inner.ReasonPhrase = value; }

    [Obsolete("Use IHttpResponseBodyFeature.Stream instead.")]
    public Stream Body { get => inner.Body; set => inner.Body = value; }

    public bool HasStarted => inner.HasStarted;

    public static ResponseVary Of(HttpContext context)
    {
        var current = context.Feature<IHttpResponseFeature>()!;
        if (current is not ResponseVary vary)
        {
            vary = new ResponseVary(context, current);
            context.Features[typeof(IHttpResponseFeature)] = vary;
        }

        return vary;
    }

    public void Add(string[] headers, bool keysOnQuery)
    {
        _keysOnQuery |= keysOnQuery;
        if (headers.Length == 0)
        {
            return;
        }

        if (_headers.Length == 0)
        {
            inner.OnStarting(
                static state =>
                {
                    ((ResponseVary)state).Restore();
                    return Task.CompletedTask;
                },
                this);
        }

        _headers = _headers.Length == 0 ? headers : [.. _headers, .. headers];
        _written = default;
    }

    public void OnStarting(Func<object, Task> callback, object state) => inner.OnStarting(callback, state);

    public void OnCompleted(Func<object, Task> callback, object state) => inner.OnCompleted(callback, state);

    private void Restore()
    {
        // Under named keys, ResponseCachingMiddleware takes ?export for a request without it.
        if (_keysOnQuery && context.Feature<IResponseCachingFeature>() is { } cache)
        {
            cache.VaryByQueryKeys = AllKeys;
        }

        var headers = inner.Headers;
        if (_headers.Length == 0 || headers.IsReadOnly)
        {
            return;
        }

        if (_written.Count == 0 || headers.Vary != _written)
        {
            _written = Merge(headers);
            headers.Vary = _written;
        }
    }

    private string Merge(IHeaderDictionary headers)
    {
        if (_headers is [var only] && headers.Vary.Count == 0)
        {
            return only;
        }

        var all = headers.GetCommaSeparatedValues(HeaderNames.Vary).Union(_headers, StringComparer.OrdinalIgnoreCase).ToList();
        return all.Contains("*") ? "*" : string.Join(", ", all);
    }
}
