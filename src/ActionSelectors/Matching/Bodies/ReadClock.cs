using System.Diagnostics;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Timeouts;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Times one read of a body against the request timeout.</summary>
internal readonly struct ReadClock : IDisposable
{
    private readonly CancellationToken? _middleware;
    private readonly CancellationTokenSource? _own;
    private readonly long _started = Stopwatch.GetTimestamp();

    public ReadClock(HttpContext context, RequestTimeoutPolicy? policy)
    {
        // RequestTimeoutsMiddleware before routing has a clock running, and knows of no endpoint's own timeout.
        _middleware = context.Feature<IHttpRequestTimeoutFeature>()?.RequestTimeoutToken;
        _own = _middleware is null ? StartTimer(policy) : null;
    }

    public CancellationToken Token => _middleware ?? _own?.Token ?? default;

    public bool HasRunOut => _own is { IsCancellationRequested: true };

    /// <summary>Whether the middleware's clock has run out. It then answers itself.</summary>
    public bool HasMiddlewareRunOut => _middleware is { IsCancellationRequested: true };

    /// <summary>The time that counts against the winner's own timeout.</summary>
    public TimeSpan Elapsed => _middleware is null ? Stopwatch.GetElapsedTime(_started) : TimeSpan.Zero;

    public void Dispose() => _own?.Dispose();

    private static CancellationTokenSource? StartTimer(RequestTimeoutPolicy? policy) =>
        policy?.Timeout is { } timeout ? new CancellationTokenSource(timeout) : null;
}
