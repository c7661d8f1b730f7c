using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Errors;

/// <summary>What the app has set up for <c>UseExceptionHandler</c>, which a catch-all attribute would otherwise hide.</summary>
internal sealed class AppHandlers(HttpContext http, Exception exception, ErrorReport report)
{
    // The options are one per app.
    private static readonly ConditionalWeakTable<ExceptionHandlerOptions, object?> Warned = [];

    private bool _wereAsked;

    /// <summary>The status that the app gives this exception, unless that is the 500 of one it does not know.</summary>
    public int? SelectedStatus =>
        Options.StatusCodeSelector?.Invoke(exception) is { } status and not StatusCodes.Status500InternalServerError
            ? status
            : null;

    private ExceptionHandlerOptions Options => http.RequestServices.GetRequiredService<IOptions<ExceptionHandlerOptions>>().Value;

    public async Task<bool> TryHandleAsync()
    {
        if (_wereAsked)
        {
            return false;
        }

        foreach (var handler in http.RequestServices.GetServices<IExceptionHandler>())
        {
            if (await handler.TryHandleAsync(http, exception, http.RequestAborted))
            {
                Report(handler);
                return true;
            }
        }

        _wereAsked = true;
        return false;
    }

    /// <summary>Warns, once for the app, if it has handlers that a global catch-all attribute hides.</summary>
    public void WarnIfHidden()
    {
        if (!Warned.TryAdd(Options, null))
        {
            return;
        }

        if (Options.StatusCodeSelector is not null || http.RequestServices.GetServices<IExceptionHandler>().Any())
        {
            report.LogHiddenHandlers();
        }
    }

    // As in ExceptionHandlerMiddleware, a handler does its own logging unless the app says otherwise.
    private void Report(IExceptionHandler handler)
    {
        var context = new ExceptionHandlerSuppressDiagnosticsContext
        {
            HttpContext = http,
            Exception = exception,
            ExceptionHandledBy = ExceptionHandledType.ExceptionHandlerService,
        };
        var isSuppressed = Options.SuppressDiagnosticsCallback?.Invoke(context) ?? true;
        if (!isSuppressed)
        {
            report.Log();
        }

        report.Measure(handler.GetType(), isSuppressed);
    }
}
