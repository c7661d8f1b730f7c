using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Tests.Errors;

/// <summary>Actions that fail in each part of the pipeline.</summary>
public abstract class Faulty : Controller
{
    public IActionResult Sync(string? message) => throw new FormatException(message ?? "sync");

    [ActionName("Async")]
    public async Task<IActionResult> Later()
    {
        await Task.Yield();
        throw new FormatException("async");
    }

    public void Binding([ModelBinder<ThrowingBinder>] int id) { }

    [Throws("action")]
    public void ActionFilter() { }

    [Throws("result")]
    public void ResultFilter() { }

    [Throws("authorization")]
    public void Authorization() { }

    public IActionResult Rendering() => View("Throws");

    public IActionResult Started() => View("Flushes");

    public object Serializing() => Enumerable.Range(0, 1).Select<int, int>(_ => throw new FormatException("serializing"));

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class ThrowsAttribute(string stage) : ActionFilterAttribute, IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) => ThrowAt("authorization");

        public override void OnActionExecuting(ActionExecutingContext context) => ThrowAt("action");

        public override void OnResultExecuting(ResultExecutingContext context) => ThrowAt("result");

        private void ThrowAt(string now)
        {
            if (now == stage)
            {
                throw new FormatException($"{stage} filter");
            }
        }
    }

    private sealed class ThrowingBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext) => throw new FormatException("binding");
    }
}
