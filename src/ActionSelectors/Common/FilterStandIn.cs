using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Common;

/// <summary>
/// Takes an attribute's place among an action's filters. <c>ActionEndpointFactory</c> copies both attributes and filters to the
/// endpoint, so <c>AuthorizationMiddleware</c> would otherwise evaluate the attribute's requirements twice.
/// </summary>
internal sealed class FilterStandIn(IFilterFactory attribute) : IFilterFactory, IOrderedFilter
{
    public bool IsReusable => attribute.IsReusable;

    public int Order => (attribute as IOrderedFilter)?.Order ?? 0;

    private IFilterMetadata Attribute => attribute;

    /// <summary>An action's filters as the app declared them.</summary>
    public static IEnumerable<IFilterMetadata> DeclaredOn(ActionDescriptor? action) =>
        action?.FilterDescriptors?.Select(descriptor => (descriptor.Filter as FilterStandIn)?.Attribute ?? descriptor.Filter)
            ?? [];

    public IFilterMetadata CreateInstance(IServiceProvider serviceProvider) => attribute.CreateInstance(serviceProvider);
}
