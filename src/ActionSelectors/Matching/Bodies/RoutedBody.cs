using System.Diagnostics;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Timeouts;

namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// One request's form or JSON body, read during routing. It is read under the widest limits of the actions that could win,
/// and then handed to the winner as if nothing had touched it.
/// </summary>
internal sealed class RoutedBody : IHttpMaxRequestBodySizeFeature, IEndpointFeature
{
    private readonly HttpContext _context;
    private readonly IHttpMaxRequestBodySizeFeature? _server;
    private readonly IEndpointFeature? _endpoints;
    private readonly long? _serverLimit;
    private readonly bool _wasStarted;
    private RoutedForm _form;
    private BodyBuffer? _buffer;
    private BodyError? _error;
    private TimeSpan _waited;
    private bool _awaitsWinner;

    private RoutedBody(HttpContext context)
    {
        _context = context;
        _server = context.Feature<IHttpMaxRequestBodySizeFeature>();
        _endpoints = context.Feature<IEndpointFeature>();
        _serverLimit = _server?.MaxRequestBodySize;
        _wasStarted = _server is { IsReadOnly: true };
        _form = new RoutedForm(context);
    }

    public bool IsForm { get; private set; }

    /// <summary>What messages call it.</summary>
    public string Noun => IsForm ? "form" : "JSON body";

    public IFormCollection? Form => _form.Value;

    // The server's limit cannot change once the body has been read, so this takes its place for routing and MVC to set.
    bool IHttpMaxRequestBodySizeFeature.IsReadOnly => false;

    long? IHttpMaxRequestBodySizeFeature.MaxRequestBodySize
    {
        get => _buffer!.Limit;
        set
        {
            _buffer!.Limit = value;
            if (_buffer.Length > value)
            {
                Withdraw();
            }
        }
    }

    // A rewrite routes again, perhaps to an endpoint without selectors. Nothing else tells of that.
    Endpoint? IEndpointFeature.Endpoint
    {
        get => _endpoints is null ? field : _endpoints.Endpoint;
        set
        {
            field = value;
            _endpoints?.Endpoint = value;
            if (value is not null && !Interlocked.Exchange(ref _awaitsWinner, false) && !_context.IsReExecuted())
            {
                Withdraw();
            }
        }
    }

    /// <summary>The same instance serves a later routing pass, when the body may be gone.</summary>
    public static RoutedBody Of(HttpContext context, bool isForm)
    {
        var body = context.Feature<RoutedBody>();
        if (body is null)
        {
            context.Features[typeof(RoutedBody)] = body = new RoutedBody(context);
        }

        body.IsForm = isForm;
        return body;
    }

    /// <summary>The size limit of an endpoint, or <see langword="null"/> if it has none.</summary>
    public long? SizeLimitOf(DeclaredLimits limits) => limits.HasSize ? limits.Size : _serverLimit;

    /// <summary>Parses the form or, given a scan, runs that.</summary>
    public ValueTask<BodyError?> ReadAsync(EffectiveLimits budget, JsonScan? json)
    {
        if ((IsForm && Form is not null) || _error is { IsLimit: false })
        {
            return new(Form is null ? _error : null);
        }

        var length = _context.Request.ContentLength;
        if (length > budget.Size)
        {
            return new(BodyError.TooLarge(budget));
        }

        if (_buffer is null)
        {
            if (_server is { IsReadOnly: false })
            {
                _server.MaxRequestBodySize = length is null ? budget.ServerSize : budget.Size;
            }

            _buffer = BodyBuffer.Start(_context, budget.Form.MemoryBufferThreshold);
            if (_buffer is null)
            {
                return new(_error = BodyError.Compressed(Noun));
            }

            _context.Features[typeof(IHttpMaxRequestBodySizeFeature)] = this;
            _context.Features[typeof(IEndpointFeature)] = this;
        }

        return ParseAsync(budget, json);
    }

    /// <summary>Holds the body to the winner's own limits, and leaves it for the winner to bind.</summary>
    public async ValueTask<BodyError?> HandToAsync(EffectiveLimits budget)
    {
        var error = _context.Request.ContentLength > budget.Size || _buffer?.Length > budget.Size ? BodyError.TooLarge(budget)
            : _waited > budget.Timeout?.Timeout ? BodyError.TimedOut(budget, Noun)
            : _buffer is not null && IsForm && !_form.IsParsedUnder(budget) ? await ParseAsync(budget, null)
            : null;
        if (error is null && _buffer is not null)
        {
            (_buffer.Limit, _awaitsWinner) = (_serverLimit, true);
            _context.Request.Body = _buffer.Rewound();
        }

        return error;
    }

    /// <summary>Leaves the body unparsed, for an endpoint that is not known here to read under its own limits.</summary>
    public void Release()
    {
        _buffer?.Limit = _serverLimit;
        Withdraw();
    }

    private void Withdraw()
    {
        if (_buffer is not null)
        {
            _form.Withdraw();

            // Over a seekable body, the parser would make files that share its position.
            _context.Request.Body = new BodyView(_buffer, _buffer.WasSeekable);
        }
    }

    private async ValueTask<BodyError?> ParseAsync(EffectiveLimits budget, JsonScan? json)
    {
        // Timeout middleware that comes before routing has a clock running, and knows of no endpoint's own.
        var outer = _context.Feature<IHttpRequestTimeoutFeature>()?.RequestTimeoutToken;
        using var clock = outer is null && budget.Timeout?.Timeout is { } time ? new CancellationTokenSource(time) : null;
        var (request, started) = (_context.Request, Stopwatch.GetTimestamp());
        (_buffer!.Limit, _buffer.Deadline) = (budget.Size, outer ?? clock?.Token ?? default);
        request.Body = _buffer.Rewound();
        try
        {
            var form = json is null ? await _form.ParseAsync(budget, _buffer) : null;
            _error = json is null ? null : await json.RunAsync(request.Body, request.ContentType);
            _error ??= _buffer.IsCutShort(request, _wasStarted) ? BodyError.AlreadyConsumed : null;
            _form.Value = _error is null ? form : null;
            return _error;
        }
        catch (OperationCanceledException) when (clock is { IsCancellationRequested: true })
        {
            return _error = BodyError.TimedOut(budget, Noun);
        }
        catch (Exception exception)
            when (outer is not { IsCancellationRequested: true } && BodyError.From(exception, budget, Noun) is { } error)
        {
            if (BodyError.IsDisconnect(exception))
            {
                // Otherwise the server would try to drain the broken body, and log an error.
                _context.Abort();
            }

            return _error = error;
        }
        finally
        {
            _buffer.Deadline = default;
            _waited += outer is null ? Stopwatch.GetElapsedTime(started) : default;
        }
    }
}
