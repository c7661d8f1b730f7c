using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// One request's form or JSON body, read during routing. It is read under the widest limits of the actions that could win,
/// and then handed to the winner as if nothing had touched it.
/// </summary>
internal sealed class RoutedBody
{
    private readonly long? _serverLimit;
    private readonly bool _wasStarted;
    private RoutedForm _form;
    private BodyBuffer? _buffer;
    private BodyError? _error;
    private TimeSpan _waited;

    private RoutedBody(HttpContext context)
    {
        var server = context.Feature<IHttpMaxRequestBodySizeFeature>();
        _serverLimit = server?.MaxRequestBodySize;
        _wasStarted = server is { IsReadOnly: true };
        _form = new RoutedForm(context);
    }

    public HttpContext Context => _form.Context;

    /// <summary>The bytes, once reading has started.</summary>
    public BodyBuffer Buffer => _buffer!;

    public bool IsForm { get; private set; }

    /// <summary>Whether the next endpoint that is set is the one that the body was handed to.</summary>
    public bool ExpectsWinner { get; set; }

    /// <summary>What messages call it.</summary>
    public string Noun => IsForm ? "form" : "JSON body";

    public IFormCollection? Form => _form.Value;

    /// <summary>Whether middleware has put another stream in place of the one that was read.</summary>
    public bool IsReplaced => _buffer is not null && !_buffer.IsReadThrough(Context.Request.Body);

    /// <summary>The same instance serves a later routing pass over the same body. An error page may find the body gone.</summary>
    public static RoutedBody Of(HttpContext context, bool isForm)
    {
        var body = context.Feature<RoutedBody>();
        if (body is { IsReplaced: true } && !context.IsReExecuted())
        {
            body.Withdraw();
            body = null;
        }

        if (body is null)
        {
            body = new RoutedBody(context);
            context.Features[typeof(RoutedBody)] = body;
        }

        body.IsForm = isForm;
        return body;
    }

    /// <summary>The size limit of an endpoint, or <see langword="null"/> if it has none.</summary>
    public long? SizeLimitOf(DeclaredLimits declared) => declared.HasSize ? declared.Size : _serverLimit;

    /// <summary>Parses the form or, given a scan, runs that.</summary>
    public ValueTask<BodyError?> ReadAsync(EffectiveLimits limits, JsonScan? json)
    {
        if (IsForm && Form is not null)
        {
            return default;
        }

        if (_error is { IsLimit: false })
        {
            return new(_error);
        }

        if (Context.Request.ContentLength > limits.Size)
        {
            return new(BodyError.TooLarge(limits));
        }

        if (_buffer is null && !TryStartBuffer(limits))
        {
            _error = BodyError.Compressed(Noun);
            return new(_error);
        }

        return ParseAsync(limits, json);
    }

    /// <summary>Holds the body to the winner's own limits, and leaves it for the winner to bind.</summary>
    public async ValueTask<BodyError?> HandToAsync(EffectiveLimits limits)
    {
        if (Context.Request.ContentLength > limits.Size || _buffer?.Length > limits.Size)
        {
            return BodyError.TooLarge(limits);
        }

        if (_waited > limits.Timeout?.Timeout)
        {
            return BodyError.TimedOut(limits, Noun);
        }

        // Middleware had parsed the form already.
        if (_buffer is null)
        {
            return null;
        }

        if (IsForm && !_form.IsParsedUnder(limits) && await ParseAsync(limits, null) is { } error)
        {
            return error;
        }

        _buffer.Limit = _serverLimit;
        ExpectsWinner = true;
        Context.Request.Body = _buffer.Rewound();
        return null;
    }

    /// <summary>Leaves the body unparsed, for an endpoint that is not known here to read under its own limits.</summary>
    public void Release()
    {
        _buffer?.Limit = _serverLimit;
        Withdraw();
    }

    /// <summary>Takes the parsed form off the request, so that its next reader parses it again.</summary>
    public void Withdraw()
    {
        _form.Withdraw();
        if (_buffer is not null && !IsReplaced)
        {
            // Over a seekable body, FormFeature would make files that share its position.
            Context.Request.Body = new BodyView(_buffer, _buffer.WasSeekable);
        }
    }

    private bool TryStartBuffer(EffectiveLimits limits)
    {
        if (Context.Feature<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } server)
        {
            server.MaxRequestBodySize = Context.Request.ContentLength is null ? limits.ServerSize : limits.Size;
        }

        _buffer = BodyBuffer.Start(Context, limits.Form.MemoryBufferThreshold);
        if (_buffer is null)
        {
            return false;
        }

        new RoutedBodyFeatures(this).Install();
        return true;
    }

    private async ValueTask<BodyError?> ParseAsync(EffectiveLimits limits, JsonScan? json)
    {
        var request = Context.Request;
        using var clock = new ReadClock(Context, limits.Timeout);
        _buffer!.Limit = limits.Size;
        _buffer.Deadline = clock.Token;
        request.Body = _buffer.Rewound();
        try
        {
            var form = json is null ? await _form.ParseAsync(limits, _buffer) : null;
            _error = json is null ? null : await json.RunAsync(request.Body, request.ContentType);
            if (_error is null && _wasStarted && _buffer.IsCutShort(request))
            {
                _error = BodyError.AlreadyConsumed;
            }

            _form.Value = _error is null ? form : null;
        }
        catch (OperationCanceledException) when (clock.HasRunOut)
        {
            _error = BodyError.TimedOut(limits, Noun);
        }
        catch (Exception exception) when (!clock.HasMiddlewareRunOut && BodyError.From(exception, limits, Noun) is { } error)
        {
            _error = error;
            if (BodyError.IsDisconnect(exception))
            {
                // Otherwise the server would try to drain the broken body, and log an error.
                Context.Abort();
            }
        }
        finally
        {
            _buffer.Deadline = default;
            _waited += clock.Elapsed;
        }

        return _error;
    }
}
