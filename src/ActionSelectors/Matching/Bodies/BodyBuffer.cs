using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.RequestDecompression;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Keeps a request's body, inflated, so that it can be read again.</summary>
internal sealed class BodyBuffer
{
    private static readonly string[] Compressions = ["gzip", "x-gzip", "deflate", "br", "zstd", "compress"];

    private readonly Stream _kept;
    private readonly bool _isInflated;
    private BodyView? _view;
    private SemaphoreSlim? _gate;

    private BodyBuffer(Stream kept, bool wasSeekable, bool isInflated)
    {
        _kept = kept;
        _isInflated = isInflated;
        WasSeekable = wasSeekable;
    }

    public bool WasSeekable { get; }

    /// <summary>Ends a read that waits for the client.</summary>
    public CancellationToken Deadline { get; set; }

    public long Length => _kept.Length;

    /// <summary>The position past which reading fails with 413.</summary>
    public long? Limit { get; set; }

    /// <returns>The buffer, or <see langword="null"/> if the body is compressed in a way that the app cannot undo.</returns>
    public static BodyBuffer? Start(HttpContext context, int memoryThreshold)
    {
        var body = context.Request.Body;
        if (context.Request.Headers.ContentEncoding.Count > 0)
        {
            // The provider removes the header, so RequestDecompressionMiddleware, which comes after routing, leaves the body
            // alone.
            var provider = context.RequestServices.GetService<IRequestDecompressionProvider>();
            if (provider?.GetDecompressionStream(context) is { } inflated)
            {
                body = inflated;
                context.Response.RegisterForDisposeAsync(body);
            }
            else if (IsCompressed(context.Request))
            {
                return null;
            }
        }

        var wasSeekable = context.Request.Body.CanSeek;
        var isInflated = body != context.Request.Body;
        if (!body.CanSeek)
        {
            body = new GrowingBufferStream(body, memoryThreshold);
            context.Response.RegisterForDisposeAsync(body);
        }

        return new BodyBuffer(body, wasSeekable, isInflated);
    }

    /// <summary>The body, at its start.</summary>
    public BodyView Rewound()
    {
        _view ??= new BodyView(this);
        _view.Position = 0;
        return _view;
    }

    public bool IsReadThrough(Stream stream) => stream is BodyView view && view.Buffer == this;

    /// <summary>Whether, read to its end, it lacks bytes that were sent. Then middleware has taken them.</summary>
    public bool IsCutShort(HttpRequest request)
    {
        if (Length == 0)
        {
            return request.ContentLength > 0 || (!WasSeekable && BodyKinds.MayHaveBytes(request));
        }

        return !WasSeekable && !_isInflated && Length < request.ContentLength;
    }

    /// <summary>Lets several views read at the same time, as an action may do with its files.</summary>
    public void AllowConcurrentReads() => _gate ??= new SemaphoreSlim(1);

    public int Read(BodyView view, Span<byte> destination)
    {
        _gate?.Wait();
        try
        {
            MoveTo(view.Position);
            var count = _kept.Read(destination);
            return view.Advance(WithinLimit(view.Position, count));
        }
        finally
        {
            _gate?.Release();
        }
    }

    // An upload is read in thousands of small pieces.
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<int> ReadAsync(BodyView view, Memory<byte> destination, CancellationToken cancellation)
    {
        var gate = _gate;
        if (gate is not null)
        {
            await gate.WaitAsync(cancellation);
        }

        try
        {
            MoveTo(view.Position);
            var count = await _kept.ReadAsync(destination, Deadline.CanBeCanceled ? Deadline : cancellation);
            return view.Advance(WithinLimit(view.Position, count));
        }
        finally
        {
            gate?.Release();
        }
    }

    // Some clients put a charset here, which every server ignores.
    private static bool IsCompressed(HttpRequest request) =>
        request.Headers.GetCommaSeparatedValues("Content-Encoding").Intersect(Compressions, StringComparer.OrdinalIgnoreCase)
            .Any();

    private void MoveTo(long position)
    {
        if (_kept.Position != position)
        {
            _kept.Position = position;
        }
    }

    private int WithinLimit(long position, int count) =>
        position + count > Limit
            ? throw new BadHttpRequestException(
                $"The request body is larger than the limit of {Limit} bytes.", StatusCodes.Status413PayloadTooLarge)
            : count;
}
