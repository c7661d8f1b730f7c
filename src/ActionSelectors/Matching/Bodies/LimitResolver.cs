using System.Collections.Concurrent;
using System.Diagnostics;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Combines what endpoints declare with the app's and the server's limits.</summary>
internal sealed class LimitResolver
{
    private readonly ConcurrentDictionary<ParserLimits, FormOptions> _options = [];
    private readonly FormOptions _appOptions;
    private readonly ParserLimits _appLimits;
    private readonly long _maxFormSize;
    private readonly JsonSettings _handlerJson;
    private readonly JsonSettings _actionJson;
    private readonly IOptionsMonitor<RequestTimeoutOptions>? _timeouts;

    public LimitResolver(IServiceProvider services, long maxFormSize, JsonSettings actionJson)
    {
        _appOptions = services.GetService<IOptions<FormOptions>>()?.Value ?? new();
        _appLimits = ParserLimits.Of(_appOptions);
        _options[_appLimits] = _appOptions;
        _maxFormSize = maxFormSize;
        _handlerJson = JsonSettings.Of((services.GetService<IOptions<JsonOptions>>()?.Value ?? new()).SerializerOptions);
        _actionJson = actionJson;

        // Timeouts do nothing without AddRequestTimeouts, and this service is its only trace.
        var service = Type.GetType(ForeignNames.TimeoutService);
        var usesTimeouts = service is null || services.GetService(service) is not null;
        _timeouts = usesTimeouts ? services.GetService<IOptionsMonitor<RequestTimeoutOptions>>() : null;
    }

    public EffectiveLimits Of(DeclaredLimits declared, RoutedBody body)
    {
        var options = declared.Parser is null ? _appOptions : OptionsFor(_appLimits.With(declared.Parser));
        var (size, setting) = SizeOf(declared, body, options);
        var json = declared.IsMvc ? _actionJson : _handlerJson;
        return new EffectiveLimits(size, setting, options, declared.Parser is null, json, TimeoutOf(declared.Timeout))
        {
            ServerSize = Math.Max(size, _maxFormSize),
        };
    }

    public EffectiveLimits Widest(EffectiveLimits left, EffectiveLimits right)
    {
        var larger = left.Size >= right.Size ? left : right;
        var leftWaitsLonger = left.Timeout is null || left.Timeout.Timeout >= right.Timeout?.Timeout;
        return larger with
        {
            Form = Widest(left.Form, right.Form),
            IsAppDefault = left.IsAppDefault && right.IsAppDefault,
            Json = left.Json.Widen(right.Json),
            Timeout = leftWaitsLonger ? left.Timeout : right.Timeout,
        };
    }

    // The middleware, too, stands back for a debugger.
    private FormOptions Widest(FormOptions left, FormOptions right) =>
        left == right ? left : OptionsFor(ParserLimits.Of(left).Widen(ParserLimits.Of(right)));

    private (long Size, string Setting) SizeOf(DeclaredLimits declared, RoutedBody body, FormOptions options)
    {
        var own = body.SizeLimitOf(declared);
        var size = own ?? _maxFormSize;

        // FormFeature enforces this one only when it does the buffering itself.
        if (body.IsForm && options.BufferBody && options.BufferBodyLengthLimit < size)
        {
            return (options.BufferBodyLengthLimit, nameof(options.BufferBodyLengthLimit));
        }

        if (own is null)
        {
            return (size, nameof(ActionSelectorOptions.MaxFormSize));
        }

        return (size, declared.HasSize ? "RequestSizeLimit" : "MaxRequestBodySize");
    }

    private RequestTimeoutPolicy? TimeoutOf(object? declared)
    {
        // RequestTimeoutsMiddleware, too, stands back for a debugger.
        if (_timeouts is null || Debugger.IsAttached)
        {
            return null;
        }

        var options = _timeouts.CurrentValue;
        var policy = declared switch
        {
            null => options.DefaultPolicy,
            RequestTimeoutAttribute { PolicyName: { } name } => options.Policies.TryGetValue(name, out var named) ? named : null,
            RequestTimeoutAttribute attribute => new RequestTimeoutPolicy { Timeout = attribute.Timeout },
            _ => declared as RequestTimeoutPolicy,
        };
        return policy?.Timeout >= TimeSpan.Zero ? policy : null;
    }

    private FormOptions OptionsFor(ParserLimits limits) => _options.GetOrAdd(limits, static key => key.ToOptions());
}
