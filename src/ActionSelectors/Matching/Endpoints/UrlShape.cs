using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>A key that is equal, ignoring case, for endpoints that answer the same URLs with the same precedence.</summary>
internal static class UrlShape
{
    private static readonly ConditionalWeakTable<Endpoint, string> Known = [];

    public static IEqualityComparer<Endpoint> Comparer { get; } = EqualityComparer<Endpoint>.Create(
        (left, right) => KeyOf(left!).Equals(KeyOf(right!), StringComparison.OrdinalIgnoreCase),
        endpoint => KeyOf(endpoint).GetHashCode(StringComparison.OrdinalIgnoreCase));

    public static string KeyOf(Endpoint endpoint) => Known.GetValue(endpoint, Of);

    private static string Of(Endpoint endpoint)
    {
        if (endpoint is RouteEndpoint route)
        {
            return $"{route.Order} {Of(route.RoutePattern)}";
        }

        // UseMvc and dynamic routes reach an action by its template or its route values.
        var action = endpoint.Metadata.GetMetadata<ActionDescriptor>();
        if (action?.AttributeRouteInfo?.Template is { } template)
        {
            return template;
        }

        var values = action?.RouteValues.Select(value => $"{value.Key}={value.Value}") ?? [];
        return string.Join('&', values.Order());
    }

    private static string Of(RoutePattern pattern)
    {
        var shape = new StringBuilder();
        foreach (var segment in pattern.PathSegments)
        {
            shape.Append('/').AppendJoin("", segment.Parts.Select(part => part switch
            {
                RoutePatternLiteralPart literal => literal.Content,
                RoutePatternSeparatorPart separator => separator.Content,
                _ => Of((RoutePatternParameterPart)part, pattern),
            }));
        }

        return shape.ToString();
    }

    private static string Of(RoutePatternParameterPart parameter, RoutePattern pattern)
    {
        if (pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string { Length: > 0 } required)
        {
            return required;
        }

        var constraints = string.Join(':', parameter.ParameterPolicies.Select(policy => policy.Content));
        return parameter.IsCatchAll ? $"{{*{constraints}}}" : $"{{{constraints}}}";
    }
}
