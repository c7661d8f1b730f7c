using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Errors;

/// <summary>Catches what goes wrong in an action's pipeline. Of all the action's attributes, the outermost does it.</summary>
internal static class ErrorBoundary
{
    public static Task RunAsync(HandleErrorAttribute self, ResourceExecutingContext context, ResourceExecutionDelegate next) =>
        IsOutermost(self, context) ? GuardAsync(context.HttpContext, next) : next();

    /// <summary>MVC makes a result of a bad antiforgery token and throws nothing. Only an attribute that names it acts.</summary>
    public static void CatchStaleForm(ResultExecutingContext context)
    {
        if (context.Result is not IAntiforgeryValidationFailedResult || !CustomErrors.AreOn(context.HttpContext))
        {
            return;
        }

        var exception =
            context.HttpContext.Features.Get<IAntiforgeryValidationFeature>()?.Error as AntiforgeryValidationException;
        exception ??= new AntiforgeryValidationException("The antiforgery token is missing, stale or meant for another user.");
        var handlers = HandlerRanking.For(exception, context).FindAll(fitting => !fitting.IsCatchAll);
        if (handlers.Count > 0)
        {
            var before = new ResponseSnapshot(context.HttpContext.Response);
            var answer = new ErrorAnswer(context, exception, before, StatusCodes.Status400BadRequest);
            context.Result = new StaleFormResult(answer, handlers, context.Result);
        }
    }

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
        return !isTheServers && !hasClientLeft && !ResponseSnapshot.IsTooLate(http.Response);
    }

    private sealed class StaleFormResult(ErrorAnswer answer, List<FittingHandler> handlers, IActionResult refusal) : IActionResult
    {
        public async Task ExecuteResultAsync(ActionContext context)
        {
            if (!await answer.TryAsync(handlers) && !context.HttpContext.Response.HasStarted)
            {
                await refusal.ExecuteResultAsync(context);
            }
        }
    }
}
