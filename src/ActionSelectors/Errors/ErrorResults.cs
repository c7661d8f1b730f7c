using System.Diagnostics;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ActionSelectors.Errors;

/// <summary>
/// Makes the answer that suits the caller: a view for a browser, problem details for a program. A unit test's context may
/// have no services, and no request.
/// </summary>
internal static class ErrorResults
{
    public static IActionResult For(HandleErrorAttribute handler, ExceptionContext context, Exception exception)
    {
        var services = context.HttpContext.RequestServices;
        var request = context.HttpContext.Request is { Headers: not null } whole ? whole : null;
        var views = services?.GetService<ICompositeViewEngine>() is { ViewEngines.Count: > 0 } found ? found : null;
        var isAppWithoutViews = views is null && services?.GetService<IActionInvokerFactory>() is not null;
        var isProgram = request is not null && Callers.IsProgram(request);
        if (isAppWithoutViews || isProgram || IsApiAction(context))
        {
            return new ProblemResult(exception) { StatusCode = handler.StatusCode };
        }

        var info = InfoOf(context, exception);
        var metadata = services?.GetService<IModelMetadataProvider>() ?? new EmptyModelMetadataProvider();
        return new ViewResult
        {
            ViewName = handler.View,
            ViewEngine = views is null ? null : new ErrorViewEngine(views, handler.Master, WantsFragment(request)),
            StatusCode = handler.StatusCode,
            ViewData = new ViewDataDictionary(metadata, new ModelStateDictionary())
            {
                Model = info,
                [nameof(info.Exception)] = info.Exception,
                [nameof(info.ControllerName)] = info.ControllerName,
                [nameof(info.ActionName)] = info.ActionName,
            },
        };
    }

    /// <summary>Leaves a status that an override has chosen.</summary>
    public static void ChangeStatus(IActionResult? result, int from, int to)
    {
        if (result is ViewResult view && view.StatusCode == from)
        {
            view.StatusCode = to;
        }
        else if (result is ProblemResult problem && problem.StatusCode == from)
        {
            problem.StatusCode = to;
        }
    }

    private static HandleErrorInfo InfoOf(ExceptionContext context, Exception exception)
    {
        var route = context.RouteData.Values;
        var (controller, action) = context.ActionDescriptor switch
        {
            ControllerActionDescriptor { ControllerName: { } type, ActionName: { } name } => (type, name),
            PageActionDescriptor { ViewEnginePath: { } path } => ("", path),
            _ => ($"{route["controller"]}", $"{route["action"]}"),
        };
        return new HandleErrorInfo(exception, controller, action)
        {
            RequestId = Activity.Current?.Id ?? context.HttpContext.TraceIdentifier,
        };
    }

    private static bool WantsFragment(HttpRequest? request)
    {
        if (request?.Headers is not { } headers || !headers.ContainsKey("HX-Request"))
        {
            return false;
        }

        // htmx 4 says whether it wants the whole page. htmx 2 does for a boosted link and a restored history entry.
        return headers.TryGetValue("HX-Request-Type", out var type)
            ? type != "full"
            : !headers.ContainsKey("HX-Boosted") && !headers.ContainsKey("HX-History-Restore-Request");
    }

    private static bool IsApiAction(ExceptionContext context)
    {
        var assembly = (context.ActionDescriptor as ControllerActionDescriptor)?.ControllerTypeInfo?.Assembly;
        var onAssembly = assembly?.GetCustomAttributes(inherit: false) ?? [];
        return context.Filters.Concat(onAssembly).OfType<IApiBehaviorMetadata>().Any();
    }

    private sealed class ProblemResult(Exception exception) : IStatusCodeActionResult
    {
        public int? StatusCode { get; set; }

        public Task ExecuteResultAsync(ActionContext context) =>
            ProblemWriter.WriteAsync(context.HttpContext, StatusCode!.Value, exception: exception);
    }
}
