using ActionSelectors.Common;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Errors;

/// <summary>Catches what goes wrong in an action's pipeline. Of all the action's attributes, the outermost does it.</summary>
internal static class ErrorBoundary
{
    public static Task RunAsync(HandleErrorAttribute self, ResourceExecutingContext context, ResourceExecutionDelegate next) =>
        IsOutermost(self, context) ? GuardAsync(context.HttpContext, next) : next();

    private static bool IsOutermost(HandleErrorAttribute self, FilterContext context)
    {
        var first = 0;
        while (context.Filters[first] is not HandleErrorAttribute)
        {
            first++;
        }

        return ReferenceEquals(context.Filters[first], self);
    }

    private static async Task GuardAsync(HttpContext http, ResourceExecutionDelegate next)
    {
        var before = new ResponseSnapshot(http.Response);
        var executed = await next();
        if (executed is not { Exception: { } exception, ExceptionHandled: false })
        {
            return;
        }

        if (CanAnswer(http, exception) && CustomErrors.AreOn(http))
        {
            FailureCulture.Restore(http);
            var answer = new ErrorAnswer(executed, exception, before, StatusCodes.Status500InternalServerError);
            executed.ExceptionHandled = await answer.TryAsync(HandlerRanking.For(exception, executed));
        }
    }

    private static bool CanAnswer(HttpContext http, Exception exception)
    {
        var isTheServers = exception is BadHttpRequestException or ConnectionResetException;
        var hasClientLeft = exception is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested;
        return !isTheServers && !hasClientLeft && !CheckFailures.Include(exception) && !ResponseSnapshot.IsTooLate(http.Response);
    }
}
