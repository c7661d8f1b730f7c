using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Combines what endpoints declare with the app's and the server's limits.</summary>
internal sealed class LimitResolver
{
    private const string TimeoutService =
        "Microsoft.AspNetCore.Http.Timeouts.ICancellationTokenLinker, Microsoft.AspNetCore.Http";

    private readonly ConcurrentDictionary<ParserLimits, FormOptions> _options = [];
    private readonly FormOptions _appOptions;
    private readonly ParserLimits _appLimits;
    private readonly long _maxFormSize;
    private readonly JsonReaderOptions _handlerJson;
    private readonly JsonReaderOptions _actionJson;
    private readonly IOptionsMonitor<RequestTimeoutOptions>? _timeouts;

    public LimitResolver(IServiceProvider services, long maxFormSize, JsonSerializerOptions? actionJson)
    {
        _appOptions = services.GetService<IOptions<FormOptions>>()?.Value ?? new();
        _appLimits = ParserLimits.Of(_appOptions);
        _options[_appLimits] = _appOptions;
        _maxFormSize = maxFormSize;
        _handlerJson = ReaderOptionsOf(services.GetService<IOptions<JsonOptions>>()?.Value.SerializerOptions);
        _actionJson = ReaderOptionsOf(actionJson);

        // Timeouts do nothing without AddRequestTimeouts, and this service is its only trace.
        var usesTimeouts = Type.GetType(TimeoutService) is not { } service || services.GetService(service) is not null;
        _timeouts = usesTimeouts ? services.GetService<IOptionsMonitor<RequestTimeoutOptions>>() : null;
    }

    public EffectiveLimits Of(DeclaredLimits limits, RoutedBody body)
    {
        var options = limits.Parser is null ? _appOptions : OptionsFor(_appLimits.With(limits.Parser));
        var (size, setting) = body.SizeLimitOf(limits) is { } limit
            ? (limit, limits.HasSize ? "RequestSizeLimit" : "MaxRequestBodySize")
            : (_maxFormSize, nameof(ActionSelectorOptions.MaxFormSize));

        // The parser enforces this one only when it does the buffering itself.
        if (body.IsForm && options.BufferBody && options.BufferBodyLengthLimit < size)
        {
            (size, setting) = (options.BufferBodyLengthLimit, nameof(options.BufferBodyLengthLimit));
        }

        var json = limits.IsMvc ? _actionJson : _handlerJson;
        return new EffectiveLimits(size, setting, options, limits.Parser is null, json, TimeoutOf(limits.Timeout))
        {
            ServerSize = Math.Max(size, _maxFormSize),
        };
    }

    public EffectiveLimits Widest(EffectiveLimits left, EffectiveLimits right) => (left.Size >= right.Size ? left : right) with
    {
        Form = left.Form == right.Form ? left.Form : OptionsFor(ParserLimits.Of(left.Form).Widen(ParserLimits.Of(right.Form))),
        IsAppDefault = left.IsAppDefault && right.IsAppDefault,
        Json = new()
        {
            MaxDepth = Math.Max(left.Json.MaxDepth, right.Json.MaxDepth),
            AllowTrailingCommas = left.Json.AllowTrailingCommas || right.Json.AllowTrailingCommas,
            CommentHandling = (JsonCommentHandling)Math.Max((int)left.Json.CommentHandling, (int)right.Json.CommentHandling),
        },
        Timeout = left.Timeout is null || left.Timeout.Timeout >= right.Timeout?.Timeout ? left.Timeout : right.Timeout,
    };

    private static JsonReaderOptions ReaderOptionsOf(JsonSerializerOptions? options) => new()
    {
        MaxDepth = options is { MaxDepth: > 0 } ? options.MaxDepth : 64,
        AllowTrailingCommas = options?.AllowTrailingCommas ?? false,
        CommentHandling = options?.ReadCommentHandling ?? default,
    };

    // The middleware, too, stands back for a debugger.
    private RequestTimeoutPolicy? TimeoutOf(object? declared)
    {
        var policy = _timeouts is null || Debugger.IsAttached ? null : declared switch
        {
            null => _timeouts.CurrentValue.DefaultPolicy,
            RequestTimeoutAttribute { PolicyName: { } name } =>
                _timeouts.CurrentValue.Policies.TryGetValue(name, out var named) ? named : null,
            RequestTimeoutAttribute attribute => new RequestTimeoutPolicy { Timeout = attribute.Timeout },
            _ => declared as RequestTimeoutPolicy,
        };
        return policy?.Timeout >= TimeSpan.Zero ? policy : null;
    }

    private FormOptions OptionsFor(ParserLimits limits) => _options.GetOrAdd(limits, static key => key.ToOptions());
}
