using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Errors;

/// <summary>Has the best attribute answer one exception. If none does, the response is left as it was.</summary>
internal sealed class ErrorAnswer
{
    private readonly FilterContext _context;
    private readonly ResponseSnapshot _before;
    private readonly int _defaultStatus;
    private readonly ErrorReport _report;
    private readonly AppHandlers _app;

    public ErrorAnswer(FilterContext context, Exception exception, ResponseSnapshot before, int defaultStatus)
    {
        _context = context;
        _before = before;
        _defaultStatus = defaultStatus;
        _report = new ErrorReport(context, exception);
        _app = new AppHandlers(context.HttpContext, exception, _report);
    }

    /// <param name="handlers">The attributes that fit, best first.</param>
    public async Task<bool> TryAsync(List<FittingHandler> handlers)
    {
        if (handlers.Count == 0)
        {
            return false;
        }

        var features = _context.HttpContext.Features;
        var outer = features.Get<IExceptionHandlerFeature>();
        var outerPath = features.Get<IExceptionHandlerPathFeature>();
        try
        {
            foreach (var handler in handlers)
            {
                if (await TryAsync(handler))
                {
                    return true;
                }
            }
        }
        catch (Exception failure)
        {
            _report.LogFailure(failure);
        }

        _before.Restore();
        features.Set(outer);
        features.Set(outerPath);
        return false;
    }

    private async Task<bool> TryAsync(FittingHandler fitting)
    {
        var handler = fitting.Handler;
        var asksAppFirst = fitting.IsCatchAll && CustomErrors.OptionsOf(_context.HttpContext).PreferExceptionHandlers;
        var appsStatus = asksAppFirst ? _app.SelectedStatus : null;
        var status = appsStatus ?? handler.DeclaredStatus ?? _defaultStatus;
        _report.Expose();
        _before.ResetFor(status);
        var tempData = ErrorTempData.Start(_context.HttpContext);
        if (asksAppFirst && await _app.TryHandleAsync())
        {
            return true;
        }

        var asked = new ExceptionContext(_context, _context.Filters) { Exception = fitting.Fitted };
        handler.OnException(asked);
        if (!asked.ExceptionHandled && asked.Result is null)
        {
            return false;
        }

        if (fitting.IsCatchAll && fitting.Scope == FilterScope.Global && !asksAppFirst)
        {
            _app.WarnIfHidden();
        }

        tempData?.KeepIfUsed(asked.Result);
        if (asked.Result is { } result)
        {
            // An override may have set the response's status since.
            var chosen = handler.DeclaredStatus is null ? _context.HttpContext.Response.StatusCode : status;
            ErrorResults.ChangeStatus(result, handler.StatusCode, chosen);
            await ExecuteAsync(result);
        }

        tempData?.Save();
        _report.Log();
        _report.Measure(handler.GetType());
        return true;
    }

    private async Task ExecuteAsync(IActionResult result)
    {
        try
        {
            await result.ExecuteResultAsync(_context);
        }
        catch (Exception failure) when (failure is not MissingErrorViewException)
        {
            // Without a view, the attribute has no part in it, and the exception is logged where it ends up.
            _report.Log();
            throw;
        }
    }
}
