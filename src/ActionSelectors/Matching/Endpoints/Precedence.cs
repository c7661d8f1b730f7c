using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>The facts by which the framework ranks an endpoint before selectors are asked.</summary>
internal readonly record struct Precedence(
    int Order, decimal Pattern, bool HasMethod, bool HasHost, bool HasContentType, bool IsHandler)
{
    /// <summary>The order that the <c>MapFallback</c> methods give their routes.</summary>
    public const int FallbackOrder = int.MaxValue;

    public Precedence(Endpoint endpoint)
        : this(
            (endpoint as RouteEndpoint)?.Order ?? 0,
            (endpoint as RouteEndpoint)?.RoutePattern.InboundPrecedence ?? 0,
            endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods.Count > 0,
            endpoint.Metadata.GetMetadata<IHostMetadata>()?.Hosts.Count > 0,
            endpoint.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes.Count > 0,
            endpoint.Metadata.GetMetadata<ActionDescriptor>() is null && endpoint.Metadata.GetMetadata<MethodInfo>() is not null)
    {
    }

    public bool SharesRouteWith(Precedence other) => Order == other.Order && Pattern == other.Pattern;

    /// <summary>
    /// Whether two minimal API handlers differ only in having a content type. One gets that unasked, from a form or body
    /// parameter, so it must not outrank selectors: a fallback action that binds the form would take every button's click.
    /// </summary>
    public bool DiffersOnlyInInferredContentType(Precedence other) =>
        IsHandler && HasContentType != other.HasContentType && this with { HasContentType = other.HasContentType } == other;
}
