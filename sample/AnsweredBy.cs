using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Sample;

/// <summary>Tells each page, and each API caller, which action answered.</summary>
internal sealed class AnsweredBy : IActionFilter
{
    public static string NameOf(ActionDescriptor action) => action is ControllerActionDescriptor { MethodInfo: var method }
        ? $"{method.DeclaringType!.Name}.{method.Name}({string.Join(", ", method.GetParameters().Select(p => p.Name))})"
        : "";

    public void OnActionExecuting(ActionExecutingContext context) =>
        context.HttpContext.Response.Headers["X-Answered-By"] = NameOf(context.ActionDescriptor);

    // A post redirects, so its name travels to the next page.
    public void OnActionExecuted(ActionExecutedContext context)
    {
        if (context is { Result: RedirectToActionResult, Controller: Controller controller })
        {
            controller.TempData["PostedTo"] = NameOf(context.ActionDescriptor);
        }
    }
}
