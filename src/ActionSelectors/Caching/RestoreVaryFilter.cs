using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Caching;

/// <summary>
/// Puts back what <c>[ResponseCache]</c> removes from <c>Vary</c>, in time for the response caching middleware.
/// </summary>
internal sealed class RestoreVaryFilter : IActionFilter, IOrderedFilter
{
    public static RestoreVaryFilter Instance { get; } = new();

    public int Order => int.MaxValue;

    public void OnActionExecuting(ActionExecutingContext context) => context.HttpContext.Features.Get<ResponseVary>()?.Write();

    public void OnActionExecuted(ActionExecutedContext context) => context.HttpContext.Features.Get<ResponseVary>()?.Write();
}
