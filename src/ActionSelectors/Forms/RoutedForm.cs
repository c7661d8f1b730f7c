using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Forms;

/// <summary>
/// One request's form, read during routing. It is read under the widest limits of the actions that could win, and then
/// handed to the winner as if nothing had touched it.
/// </summary>
internal sealed class RoutedForm : IHttpMaxRequestBodySizeFeature
{
    private readonly HttpContext _context;
    private readonly IHttpMaxRequestBodySizeFeature? _server;
    private readonly IFormFeature? _found;
    private readonly bool _wasSeekable;
    private readonly bool _wasStarted;
    private BodyBuffer? _buffer;
    private FormOptions? _parsedUnder;
    private FormFault? _fault;

    private RoutedForm(HttpContext context)
    {
        _context = context;
        _server = context.Feature<IHttpMaxRequestBodySizeFeature>();
        _found = context.Feature<IFormFeature>();
        _wasSeekable = context.Request.Body.CanSeek;
        _wasStarted = _server is { IsReadOnly: true };
        ServerLimit = _server?.MaxRequestBodySize;
        Form = _found is null ? null : FormBody.ParsedBy(_found);
    }

    public IFormCollection? Form { get; private set; }

    /// <summary>The size limit of an endpoint that declares none.</summary>
    public long? ServerLimit { get; }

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

    /// <summary>The same instance serves a later routing pass, when the body may be gone.</summary>
    public static RoutedForm Of(HttpContext context)
    {
        var form = context.Feature<RoutedForm>();
        if (form is null)
        {
            context.Features.Set(form = new RoutedForm(context));
        }

        return form;
    }

    public async ValueTask<FormFault?> ReadAsync(FormBudget budget)
    {
        if (Form is not null || _fault is not null)
        {
            return _fault;
        }

        if (_context.Request.ContentLength > budget.Size)
        {
            return _fault = FormFault.TooLarge(budget);
        }

        if (_server is { IsReadOnly: false })
        {
            _server.MaxRequestBodySize = budget.Size;
        }

        _buffer = BodyBuffer.Start(_context, budget.Options.MemoryBufferThreshold);
        if (_buffer is null)
        {
            return _fault = FormFault.Compressed;
        }

        _context.Features.Set<IHttpMaxRequestBodySizeFeature>(this);
        return _fault = await ParseAsync(budget);
    }

    /// <summary>Holds the form to the winner's own limits, and leaves it for the winner to bind.</summary>
    public async ValueTask<FormFault?> HandToAsync(FormBudget budget)
    {
        if (_context.Request.ContentLength > budget.Size || _buffer?.Length > budget.Size)
        {
            return FormFault.TooLarge(budget);
        }

        if (_buffer is null)
        {
            return null;
        }

        var isParsed = _parsedUnder == budget.Options && (FoundFor(budget) is null || _context.Feature<IFormFeature>() == _found);
        var fault = isParsed ? null : await ParseAsync(budget);
        _buffer.Limit = ServerLimit;
        _context.Request.Body = new BodyView(_buffer);
        return fault;
    }

    /// <summary>Leaves the body unparsed for an endpoint that is not known here, to parse under its own limits.</summary>
    public void Release()
    {
        if (_buffer is not null)
        {
            _buffer.Limit = ServerLimit;
            Withdraw();
        }
    }

    // Over a seekable body, the parser would make files that share its position.
    private void Withdraw()
    {
        if (_found is not null && FormBody.ParsedBy(_found) is not null)
        {
            _found.Form = null;
        }

        _parsedUnder = null;
        _context.Features.Set(_found);
        _context.Request.Body = new BodyView(_buffer!, _wasSeekable);
    }

    // A feature that middleware put in place may have limits of its own, or remember that its read failed.
    private IFormFeature? FoundFor(FormBudget budget) => budget.IsAppDefault ? _found : null;

    private async ValueTask<FormFault?> ParseAsync(FormBudget budget)
    {
        var request = _context.Request;
        _buffer!.Limit = budget.Size;
        request.Body = new BodyView(_buffer);
        var feature = FoundFor(budget) ?? new FormFeature(request, budget.Options);
        _context.Features.Set(feature);
        try
        {
            using var loan = await ShortBody.LendAsync(_context);
            var form = await feature.ReadFormAsync(CancellationToken.None);
            if (_buffer.Length == 0 && request.ContentLength > 0 && _wasStarted)
            {
                return FormFault.AlreadyConsumed;
            }

            FormFiles.Detach(form, request.Body, _buffer);
            (Form, _parsedUnder) = (form, budget.Options);
            return null;
        }
        catch (Exception exception) when (FormFault.From(exception, budget) is { } fault)
        {
            if (fault == FormFault.Disconnected)
            {
                // Otherwise the server would try to drain the broken body, and log an error.
                _context.Abort();
            }

            return fault;
        }
    }
}
