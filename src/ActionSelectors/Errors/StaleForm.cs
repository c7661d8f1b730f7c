using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Errors;

/// <summary>Answers a bad antiforgery token, of which MVC makes a result and throws nothing.</summary>
internal sealed class StaleForm(ErrorAnswer answer, List<FittingHandler> handlers, IActionResult refusal) : IActionResult
{
    /// <summary>Takes the place of MVC's result, if an attribute names the exception.</summary>
    public static void Catch(ResultExecutingContext context)
    {
        var http = context.HttpContext;
        if (context.Result is not IAntiforgeryValidationFailedResult || !CustomErrors.AreOn(http))
        {
            return;
        }

        var exception = http.Features.Get<IAntiforgeryValidationFeature>()?.Error as AntiforgeryValidationException;
        exception ??= new AntiforgeryValidationException("The antiforgery token is missing, stale or meant for another user.");
        var handlers = HandlerRanking.For(exception, context).FindAll(fitting => !fitting.IsCatchAll);
        if (handlers.Count > 0)
        {
            var before = new ResponseSnapshot(http.Response);
            var answer = new ErrorAnswer(context, exception, before, StatusCodes.Status400BadRequest);
            context.Result = new StaleForm(answer, handlers, context.Result);
        }
    }

    public async Task ExecuteResultAsync(ActionContext context)
    {
        var http = context.HttpContext;
        var isAnswered = await IsTokenAtFaultAsync(http) && await answer.TryAsync(handlers);
        if (!isAnswered && !http.Response.HasStarted)
        {
            await refusal.ExecuteResultAsync(context);
        }
    }

    // DefaultAntiforgeryTokenStore also fails for a form that is malformed or over a limit. A fresh token would not cure that.
    private static async Task<bool> IsTokenAtFaultAsync(HttpContext http)
    {
        if (http.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false } validation)
        {
            return !IsUnreadable(validation.Error?.InnerException);
        }

        if (!TakesTokenFromForm(http))
        {
            return true;
        }

        // MVC's filter drops the exception, but FormFeature gives the result of its first read again.
        try
        {
            await http.Request.ReadFormAsync();
            return true;
        }
        catch (Exception exception) when (IsUnreadable(exception))
        {
            return false;
        }
    }

    private static bool TakesTokenFromForm(HttpContext http)
    {
        var options = http.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value;
        var isInHeader = options.HeaderName is { } header && http.Request.Headers[header].Count > 0;
        return !isInHeader && !options.SuppressReadingTokenFromFormBody && http.Request.HasFormContentType;
    }

    private static bool IsUnreadable(Exception? exception) => exception is IOException or InvalidDataException;
}
