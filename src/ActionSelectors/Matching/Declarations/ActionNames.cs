using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Names actions for people. MVC's display name is the same for all overloads of a method.</summary>
internal static class ActionNames
{
    public static string Of(Type controller, MethodInfo method, bool withTypes = false) =>
        $"{controller.Name}.{method.Name}{ParametersOf(method, withTypes)}";

    public static string Of(Endpoint endpoint, bool withTypes = false) =>
        endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()
            is { ControllerTypeInfo: not null, MethodInfo: not null } action
            ? Of(action.ControllerTypeInfo, action.MethodInfo, withTypes)
            : (endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName ?? endpoint.DisplayName
                ?? "an unnamed action")
                + (withTypes && MethodOf(endpoint) is { } method ? " " + ParametersOf(method, withTypes) : "");

    public static MethodInfo? MethodOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()?.MethodInfo ?? endpoint.Metadata.GetMetadata<MethodInfo>();

    private static string ParametersOf(MethodInfo method, bool withTypes) =>
        $"({string.Join(", ", method.GetParameters().Select(p => withTypes ? $"{NameOf(p.ParameterType)} {p.Name}" : p.Name))})";

    private static string NameOf(Type type) => Nullable.GetUnderlyingType(type) is { } inner ? inner.Name + "?" : type.Name;
}
