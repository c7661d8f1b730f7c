using ActionSelectors.Errors;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors;

/// <summary>
/// Answers an exception with an error view, or with problem details for an API caller. It covers model binding, action
/// filters, the action, result filters and view rendering, until the response has started. It goes on an action, a
/// controller or <c>MvcOptions.Filters</c>, and needs no registration.
/// </summary>
/// <remarks>
/// Among the attributes whose type fits, the highest <see cref="Order"/> wins, then action over controller over global,
/// then the nearest exception type.
/// </remarks>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public class HandleErrorAttribute : Attribute, IAsyncResourceFilter, IExceptionFilter, IAlwaysRunResultFilter, IOrderedFilter
{
    private const string DefaultView = "Error";

    /// <summary>
    /// The type to handle, with its subclasses. It also fits inside a <see cref="System.Reflection.TargetInvocationException"/>,
    /// and alone inside an <see cref="AggregateException"/>. The default is <see cref="Exception"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The type is not an exception.</exception>
    public Type ExceptionType
    {
        get;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            field = value.IsAssignableTo(typeof(Exception))
                ? value
                : throw new ArgumentException(
                    $"{value} is not an exception. Set ExceptionType to a subclass of Exception.", nameof(value));
        }
    } = typeof(Exception);

    /// <summary>Whether the type also fits any inner exception. The default is <see langword="false"/>.</summary>
    public bool IncludeInner { get; set; }

    /// <summary>
    /// The view's name or path. A name is looked for in the controller's folder, its area, then Shared.
    /// The default is <c>Error</c>.
    /// </summary>
    public string View { get; set => field = string.IsNullOrEmpty(value) ? DefaultView : value; } = DefaultView;

    /// <summary>The layout's name or path, in place of the one that <c>_ViewStart</c> sets.</summary>
    public string? Master { get; set; }

    /// <summary>The response's status code. The default is 500, and 400 for a bad antiforgery token.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not from 200 to 599.</exception>
    public int StatusCode
    {
        get => DeclaredStatus ?? StatusCodes.Status500InternalServerError;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 200, nameof(StatusCode));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, 599, nameof(StatusCode));
            DeclaredStatus = value;
        }
    }

    /// <summary>The priority among attributes that fit the exception: the highest wins. The default is 0.</summary>
    public int Order { get; set; }

    // Outermost, so that every other filter sees the exception first. TempData, for one, then knows not to save.
    int IOrderedFilter.Order => int.MinValue;

    internal int? DeclaredStatus { get; private set; }

    /// <summary>
    /// Called on the winning attribute to set <see cref="ExceptionContext.Result"/>. If an override leaves the exception
    /// unhandled, the next best attribute is asked.
    /// </summary>
    /// <param name="context">The exception that fitted, and the action that it came from.</param>
    public virtual void OnException(ExceptionContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        if (!context.ExceptionHandled && HandlerRanking.Fit(this, context.Exception) is var (fitted, _))
        {
            context.Result = ErrorResults.For(this, context, fitted);
            context.ExceptionHandled = true;
        }
    }

    // A resource filter, because an exception filter does not see result filters or view rendering.
    Task IAsyncResourceFilter.OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next) =>
        ErrorBoundary.RunAsync(this, context, next);

    void IExceptionFilter.OnException(ExceptionContext context) => FailureCulture.Capture(context.HttpContext);

    void IResultFilter.OnResultExecuting(ResultExecutingContext context) => StaleForm.Catch(context);

    void IResultFilter.OnResultExecuted(ResultExecutedContext context)
    {
        if (context.Exception is not null)
        {
            FailureCulture.Capture(context.HttpContext);
        }
    }
}
