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

/// <summary>Makes the answer that suits the caller: a view for a browser, problem details for a program.</summary>
internal static class ErrorResults
{
    public static IActionResult For(HandleErrorAttribute handler, ExceptionContext context)
    {
        var services = context.HttpContext.RequestServices;
        if (services?.GetService<ICompositeViewEngine>() is not { ViewEngines.Count: > 0 } views || IsApiCall(context))
        {
            return new ProblemResult(handler.StatusCode, context.Exception);
        }

        var action = context.ActionDescriptor as ControllerActionDescriptor;
        var page = context.ActionDescriptor as PageActionDescriptor;
        var actionName = action?.ActionName ?? page?.ViewEnginePath ?? "";
        var info = new HandleErrorInfo(context.Exception, action?.ControllerName ?? "", actionName)
        {
            RequestId = Activity.Current?.Id ?? context.HttpContext.TraceIdentifier,
        };
        return new ViewResult
        {
            ViewName = handler.View,
            ViewEngine = new ErrorViewEngine(views, handler.Master),
            StatusCode = handler.StatusCode,
            ViewData = new ViewDataDictionary(services.GetRequiredService<IModelMetadataProvider>(), new ModelStateDictionary())
            {
                Model = info,
                [nameof(info.Exception)] = info.Exception,
                [nameof(info.ControllerName)] = info.ControllerName,
                [nameof(info.ActionName)] = info.ActionName,
            },
        };
    }

    private static bool IsApiCall(ExceptionContext context) =>
        context.Filters.OfType<IApiBehaviorMetadata>().Any()
        || (context.ActionDescriptor as ControllerActionDescriptor)?.ControllerTypeInfo.Assembly
            .GetCustomAttributes(inherit: false).OfType<IApiBehaviorMetadata>().Any() == true
        || Callers.IsProgram(context.HttpContext.Request);

    private sealed class ProblemResult(int status, Exception exception) : IStatusCodeActionResult
    {
        public int? StatusCode => status;

        public Task ExecuteResultAsync(ActionContext context) =>
            ProblemWriter.WriteAsync(context.HttpContext, status, exception: exception);
    }
}
