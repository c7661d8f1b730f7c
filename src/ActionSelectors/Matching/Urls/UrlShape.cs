using System.Text;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Matching;

/// <summary>A key that is equal, ignoring case, for endpoints that answer the same URLs with the same precedence.</summary>
internal static class UrlShape
{
    public static string Of(Endpoint endpoint)
    {
        if (endpoint is RouteEndpoint route)
        {
            return $"{route.Order} {Of(route.RoutePattern)}";
        }

        // UseMvc and dynamic routes reach an action by its template or its route values.
        var action = endpoint.Metadata.GetMetadata<ActionDescriptor>();
        return action?.AttributeRouteInfo?.Template
            ?? string.Join(
                '&', action?.RouteValues.Select(value => $"{value.Key}={value.Value}").Order() ?? Enumerable.Empty<string>());
    }

    public static IReadOnlyList<string> MethodsOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];

    public static bool Allows(Endpoint endpoint, string method) =>
        MethodsOf(endpoint) is var methods && (methods.Count == 0 || methods.Contains(method, StringComparer.OrdinalIgnoreCase));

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

    private static string Of(RoutePatternParameterPart parameter, RoutePattern pattern) =>
        pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string { Length: > 0 } required
            ? required
            : $"{{{(parameter.IsCatchAll ? "*" : "")}{string.Join(':', parameter.ParameterPolicies.Select(p => p.Content))}}}";
}
