using System.Diagnostics;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Errors;

/// <summary>Makes a handled exception visible to logs, traces and the middleware.</summary>
internal sealed partial class ErrorReport(ActionContext action, Exception exception)
{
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

    public void Record(IActionResult? result)
    {
        var status = (result as IStatusCodeActionResult)?.StatusCode ?? _http.Response.StatusCode;
        if (!IsNew(exception))
        {
            return;
        }

        // An override may redirect, or answer 200, and the fault is no less real.
        var isClientError = status is >= 400 and < 500;
        var logger = Logger;
        var level = isClientError ? LogLevel.Information : LogLevel.Error;
        Handled(logger, level, exception, action.ActionDescriptor.DisplayName, status);
        Activity.Current?.AddException(exception);
        if (!isClientError)
        {
            Activity.Current?.SetStatus(ActivityStatusCode.Error);
        }
    }

    public void RecordFailure(Exception failure)
    {
        if (!_http.RequestAborted.IsCancellationRequested && IsNew(failure))
        {
            AnswerFailed(Logger, failure, action.ActionDescriptor.DisplayName);
        }
    }

    [LoggerMessage(EventId = 1, Message = "{Action} threw an exception. [HandleError] answers it with {StatusCode}.")]
    private static partial void Handled(ILogger logger, LogLevel level, Exception exception, string? action, int statusCode);

    [LoggerMessage(
        2, LogLevel.Error, "[HandleError] could not produce the error response for {Action}. The original exception passes on.")]
    private static partial void AnswerFailed(ILogger logger, Exception exception, string? action);

    // One request can come here again through UseExceptionHandler, or through a view that rethrows.
    private bool IsNew(Exception thrown) => _http.Items.TryAdd((typeof(ErrorReport), thrown), null);
}
