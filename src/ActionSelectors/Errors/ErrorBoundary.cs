using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Errors;

/// <summary>Catches what an action's pipeline throws, and has the best attribute answer it.</summary>
internal static class ErrorBoundary
{
    public static Task RunAsync(HandleErrorAttribute self, ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        // One boundary serves all of an action's attributes: that of the outermost.
        var first = 0;
        while (context.Filters[first] is not HandleErrorAttribute)
        {
            first++;
        }

        return ReferenceEquals(context.Filters[first], self) ? GuardAsync(context.HttpContext, next) : next();
    }

    private static async Task GuardAsync(HttpContext http, ResourceExecutionDelegate next)
    {
        var before = new ResponseSnapshot(http.Response);
        var executed = await next();
        if (executed is { Exception: { } exception, ExceptionHandled: false } && CanAnswer(http, exception)
            && http.RequestServices.GetRequiredService<IOptionsMonitor<HandleErrorOptions>>().CurrentValue is var options
            && CustomErrors.AreOn(http, options))
        {
            executed.ExceptionHandled = await TryAnswerAsync(executed, exception, before, options);
        }
    }

    private static bool CanAnswer(HttpContext http, Exception exception) =>
        !ResponseSnapshot.IsTooLate(http.Response)
        && exception is not (BadHttpRequestException or ConnectionResetException)
        && !(exception is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested);

    private static async Task<bool> TryAnswerAsync(
        ResourceExecutedContext executed, Exception exception, ResponseSnapshot before, HandleErrorOptions options)
    {
        var http = executed.HttpContext;
        var (outer, outerPath) =
            (http.Features.Get<IExceptionHandlerFeature>(), http.Features.Get<IExceptionHandlerPathFeature>());
        var handlers = HandlerRanking.For(exception, executed);
        var report = new ErrorReport(executed, exception);
        var app = new AppHandlers(http, exception, report);
        try
        {
            foreach (var (handler, fitted, _, scope) in handlers)
            {
                var isCatchAll = handler.ExceptionType == typeof(Exception);
                var defers = isCatchAll && options.PreferExceptionHandlers;
                var status = (defers ? app.SelectedStatus : null) ?? handler.StatusCode;
                report.Expose();
                before.ResetFor(status);
                if (defers && await app.TryHandleAsync())
                {
                    return true;
                }

                var context = new ExceptionContext(executed, executed.Filters) { Exception = fitted };
                handler.OnException(context);
                if (context.ExceptionHandled || context.Result is not null)
                {
                    if (isCatchAll && scope == FilterScope.Global && !defers)
                    {
                        app.WarnIfHidden();
                    }

                    ErrorResults.ChangeStatus(context.Result, handler.StatusCode, status);
                    report.Log(context.Result);
                    await (context.Result?.ExecuteResultAsync(executed) ?? Task.CompletedTask);
                    report.Measure(handler.GetType());
                    return true;
                }
            }
        }
        catch (Exception failure)
        {
            report.LogFailure(failure);
        }

        if (handlers.Count > 0)
        {
            before.Restore();
            http.Features.Set(outer);
            http.Features.Set(outerPath);
        }

        return false;
    }
}
