using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Errors;

/// <summary>Orders the attributes that fit an exception, best first.</summary>
internal static class HandlerRanking
{
    public static List<(HandleErrorAttribute Handler, Exception Fitted, bool IsGlobal)> For(
        Exception exception, FilterContext context) =>
    [
        .. (from handler in context.Filters.OfType<HandleErrorAttribute>()
            let fit = Fit(handler, exception)
            where fit is not null
            select (Handler: handler, Fit: fit.Value, Scope: ScopeOf(handler, context.ActionDescriptor.FilterDescriptors)))
            .OrderByDescending(e => e.Handler.Order)
            .ThenByDescending(e => e.Scope)

            // Any named type is nearer than Exception, even inside a wrapper. Between two, the outer exception counts.
            .ThenBy(e => e.Handler.ExceptionType == typeof(Exception) ? int.MaxValue : e.Fit.Nesting)
            .ThenByDescending(e => DepthOf(e.Handler.ExceptionType))

            // What is left is arbitrary, but does not depend on the order in which reflection lists attributes.
            .ThenBy(e =>
                $"{e.Handler.View}\n{e.Handler.Master}\n{e.Handler.StatusCode}\n{e.Handler.GetType()}", StringComparer.Ordinal)
            .Select(e => (e.Handler, e.Fit.Exception, e.Scope == FilterScope.Global)),
    ];

    /// <returns>The outermost exception that the attribute's type fits, if any.</returns>
    public static (Exception Exception, int Nesting)? Fit(HandleErrorAttribute handler, Exception? exception, int nesting = 0)
    {
        if (handler.ExceptionType.IsInstanceOfType(exception))
        {
            return (exception, nesting);
        }

        IEnumerable<Exception> inner = exception switch
        {
            AggregateException { InnerExceptions: var all } when handler.IncludeInner || all.Count == 1 => all,
            { InnerException: { } one } when handler.IncludeInner || exception is TargetInvocationException => [one],
            _ => [],
        };
        return inner.Select(next => Fit(handler, next, nesting + 1)).FirstOrDefault(fit => fit is not null);
    }

    private static int DepthOf(Type type) => type.BaseType is { } parent ? DepthOf(parent) + 1 : 0;

    private static int ScopeOf(HandleErrorAttribute handler, IList<FilterDescriptor> descriptors) =>
        (descriptors.LastOrDefault(descriptor => ReferenceEquals(descriptor.Filter, handler))
            ?? descriptors.LastOrDefault(descriptor => TypeMadeBy(descriptor.Filter)?.IsInstanceOfType(handler) == true))
        ?.Scope ?? FilterScope.Global;

    private static Type? TypeMadeBy(IFilterMetadata filter) =>
        (filter as TypeFilterAttribute)?.ImplementationType ?? (filter as ServiceFilterAttribute)?.ServiceType;
}
