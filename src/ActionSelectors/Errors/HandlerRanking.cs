using System.Reflection;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Errors;

/// <summary>Orders the attributes that fit an exception, best first.</summary>
internal static class HandlerRanking
{
    public static List<FittingHandler> For(Exception exception, FilterContext context)
    {
        var fitting = new List<FittingHandler>();
        foreach (var handler in context.Filters.OfType<HandleErrorAttribute>())
        {
            if (Fit(handler, exception) is var (fitted, nesting))
            {
                fitting.Add(new(handler, fitted, nesting, ScopeOf(handler, context.ActionDescriptor.FilterDescriptors)));
            }
        }

        // Any named type is nearer than Exception, even inside a wrapper. Between two, the outer exception counts.
        var byPriority = fitting.OrderByDescending(each => each.Handler.Order).ThenByDescending(each => each.Scope);
        var byNearness = byPriority.ThenBy(each => each.IsCatchAll).ThenBy(each => each.Nesting)
            .ThenByDescending(each => DepthOf(each.Handler.ExceptionType));
        var byClass = byNearness.ThenByDescending(each => AppsDepthOf(each.Handler.GetType()));
        return [.. byClass.ThenBy(each => SettingsOf(each.Handler), StringComparer.Ordinal)];
    }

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

    // HandleErrorAttribute<T> only sets the exception type, so it does not count as more derived.
    private static int AppsDepthOf(Type handler) =>
        handler.Assembly == typeof(HandleErrorAttribute).Assembly ? 0 : AppsDepthOf(handler.BaseType!) + 1;

    // An arbitrary order, but one that does not depend on how reflection lists attributes.
    private static string SettingsOf(HandleErrorAttribute handler) =>
        $"{handler.View}\n{handler.Master}\n{handler.StatusCode}\n{handler.GetType()}";

    private static int ScopeOf(HandleErrorAttribute handler, IList<FilterDescriptor> descriptors)
    {
        var declared = descriptors.LastOrDefault(each => ReferenceEquals(each.Filter, handler));
        declared ??= descriptors.LastOrDefault(
            each => FilterFactories.TypeCreatedBy(each.Filter)?.IsInstanceOfType(handler) == true);
        return declared?.Scope ?? FilterScope.Global;
    }
}
