using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc.Filters;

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
        if (executed is { Exception: { } exception, ExceptionHandled: false } && ShouldAnswer(http, exception))
        {
            executed.ExceptionHandled = await TryAnswerAsync(executed, exception, before);
        }
    }

    private static bool ShouldAnswer(HttpContext http, Exception exception) =>
        !ResponseSnapshot.IsTooLate(http.Response)
        && exception is not (BadHttpRequestException or ConnectionResetException)
        && !(exception is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested)
        && CustomErrors.AreOn(http);

    private static async Task<bool> TryAnswerAsync(ResourceExecutedContext executed, Exception exception, ResponseSnapshot before)
    {
        var http = executed.HttpContext;
        var (outer, outerPath) =
            (http.Features.Get<IExceptionHandlerFeature>(), http.Features.Get<IExceptionHandlerPathFeature>());
        var handlers = HandlerRanking.For(exception, executed);
        var report = new ErrorReport(executed, exception);
        try
        {
            foreach (var handler in handlers)
            {
                before.ResetFor(handler.StatusCode);
                report.Expose();
                var context = new ExceptionContext(executed, executed.Filters) { Exception = exception };
                handler.OnException(context);
                if (context.ExceptionHandled || context.Result is not null)
                {
                    report.Record(context.Result);
                    await (context.Result?.ExecuteResultAsync(executed) ?? Task.CompletedTask);
                    return true;
                }
            }
        }
        catch (Exception failure)
        {
            report.RecordFailure(failure);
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
