using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Errors;

/// <summary>Orders the attributes that fit an exception, best first.</summary>
internal static class HandlerRanking
{
    public static List<HandleErrorAttribute> For(Exception exception, FilterContext context) =>
    [
        .. context.Filters.OfType<HandleErrorAttribute>()
            .Where(handler => handler.ExceptionType.IsInstanceOfType(exception))
            .OrderByDescending(handler => handler.Order)
            .ThenByDescending(handler => ScopeOf(handler, context.ActionDescriptor.FilterDescriptors))
            .ThenByDescending(handler => DepthOf(handler.ExceptionType))

            // What is left is arbitrary, but does not depend on the order in which reflection lists attributes.
            .ThenBy(h => $"{h.View}\n{h.Master}\n{h.StatusCode}\n{h.GetType()}", StringComparer.Ordinal),
    ];

    private static int DepthOf(Type type) => type.BaseType is { } parent ? DepthOf(parent) + 1 : 0;

    private static int ScopeOf(HandleErrorAttribute handler, IList<FilterDescriptor> descriptors) =>
        (descriptors.LastOrDefault(descriptor => ReferenceEquals(descriptor.Filter, handler))
            ?? descriptors.LastOrDefault(descriptor => TypeMadeBy(descriptor.Filter)?.IsInstanceOfType(handler) == true))
        ?.Scope ?? FilterScope.Global;

    private static Type? TypeMadeBy(IFilterMetadata filter) =>
        (filter as TypeFilterAttribute)?.ImplementationType ?? (filter as ServiceFilterAttribute)?.ServiceType;
}
