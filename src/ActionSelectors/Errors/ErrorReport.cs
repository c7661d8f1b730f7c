using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Errors;

/// <summary>Tells logs, traces, metrics and middleware of a handled exception, as <c>UseExceptionHandler</c> would.</summary>
internal sealed partial class ErrorReport(ActionContext action, Exception exception)
{
    private const string HandledEvent = "Microsoft.AspNetCore.Diagnostics.HandledException";

    private static readonly ConditionalWeakTable<IMeterFactory, Counter<long>> Counters = [];

    private static readonly ConditionalWeakTable<ILoggerFactory, ConcurrentDictionary<string, bool>> MissingViews = [];

    private readonly HttpContext _http = action.HttpContext;

    private ILogger Logger =>
        _http.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger("ActionSelectors.HandleError");

    public void Expose()
    {
        var feature = new ExceptionHandlerFeature
        {
            Error = exception,
            Path = _http.Request.Path.Value ?? "",
            Endpoint = _http.GetEndpoint(),
            RouteValues = action.RouteData.Values,
        };
        _http.Features.Set<IExceptionHandlerFeature>(feature);
        _http.Features.Set<IExceptionHandlerPathFeature>(feature);
    }

    public void Log()
    {
        var status = _http.Response.StatusCode;
        if (!IsNew(exception))
        {
            return;
        }

        var logger = Logger;
        var level = IsClientError(status) ? LogLevel.Information : LogLevel.Error;
        Handled(logger, level, exception, action.ActionDescriptor.DisplayName, status);
        var activity = _http.Features.Get<IHttpActivityFeature>()?.Activity ?? Activity.Current;
        activity?.AddException(exception);
        if (!IsClientError(status))
        {
            activity?.SetStatus(ActivityStatusCode.Error);
        }
    }

    /// <summary>Counts it, once it has been answered. Otherwise it passes on, and is counted there.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only MVC gets here, and it is not trimmed.")]
    public void Measure(Type handler, bool isSuppressed = false)
    {
        var errorType = KeyValuePair.Create("error.type", (object?)exception.GetType().FullName);
        if (_http.RequestServices.GetService<IMeterFactory>() is { } meters)
        {
            Counters.GetValue(meters, CounterOf).Add(
                1,
                errorType,
                new("aspnetcore.diagnostics.exception.result", "handled"),
                new("aspnetcore.diagnostics.handler.type", handler.ToString()));
        }

        if (isSuppressed || IsClientError(_http.Response.StatusCode))
        {
            return;
        }

        if (_http.Features.Get<IHttpMetricsTagsFeature>()?.Tags is { } tags && !tags.Any(tag => tag.Key == errorType.Key))
        {
            tags.Add(errorType);
        }

        if (_http.RequestServices.GetService<DiagnosticListener>() is { } listener && listener.IsEnabled(HandledEvent))
        {
            listener.Write(HandledEvent, (object)new { httpContext = _http, exception });
        }
    }

    public void LogFailure(Exception failure)
    {
        var isNew = failure is MissingErrorViewException missing ? IsNewInApp(missing) : IsNew(failure);
        if (isNew && !_http.RequestAborted.IsCancellationRequested)
        {
            AnswerFailed(Logger, failure, action.ActionDescriptor.DisplayName);
        }
    }

    public void LogHiddenHandlers() => HidesHandlers(Logger);

    // An override may redirect, or answer 200, and the fault is no less real.
    private static bool IsClientError(int status) => status is >= 400 and < 500;

    // With the same name, unit and description as the middleware's, it is the same instrument.
    private static Counter<long> CounterOf(IMeterFactory meters) => meters.Create("Microsoft.AspNetCore.Diagnostics")
        .CreateCounter<long>(
            "aspnetcore.diagnostics.exceptions", "{exception}", "Number of exceptions caught by exception handling middleware.");

    [LoggerMessage(EventId = 1, Message = "{Action} threw an exception. [HandleError] answers it with {StatusCode}.")]
    private static partial void Handled(ILogger logger, LogLevel level, Exception exception, string? action, int statusCode);

    [LoggerMessage(
        2, LogLevel.Error, "[HandleError] could not produce the error response for {Action}. The original exception passes on.")]
    private static partial void AnswerFailed(ILogger logger, Exception exception, string? action);

    [LoggerMessage(3, LogLevel.Warning,
        "The global [HandleError] answers every exception from MVC, so the app's IExceptionHandler services and "
        + "StatusCodeSelector never see them. Set HandleErrorOptions.PreferExceptionHandlers to ask those first.")]
    private static partial void HidesHandlers(ILogger logger);

    // One request can come here again through UseExceptionHandler, or through a view that rethrows.
    private bool IsNew(Exception thrown) => _http.Items.TryAdd((typeof(ErrorReport), thrown), null);


    private bool IsNewInApp(MissingErrorViewException missing)
    {
        var app = _http.RequestServices.GetRequiredService<ILoggerFactory>();
        return MissingViews.GetOrCreateValue(app).TryAdd(missing.View, true);
    }
}
