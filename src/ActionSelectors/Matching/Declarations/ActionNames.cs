using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Names actions for people. MVC's display name is the same for all overloads of a method.</summary>
internal static class ActionNames
{
    public static string Of(Type controller, MethodInfo method, bool withTypes = false) =>
        $"{controller.Name}.{method.Name}{ParametersOf(method, withTypes)}";

    public static string Of(Endpoint endpoint, bool withTypes = false)
    {
        if (endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is
            {
                ControllerTypeInfo: { } type,
                MethodInfo: { } action
            })
        {
            return Of(type, action, withTypes);
        }

        var name =
            endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName ?? endpoint.DisplayName ?? "an unnamed action";
        return withTypes && MethodOf(endpoint) is { } handler ? $"{name} {ParametersOf(handler, withTypes)}" : name;
    }

    public static MethodInfo? MethodOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()?.MethodInfo ?? endpoint.Metadata.GetMetadata<MethodInfo>();

    private static string ParametersOf(MethodInfo method, bool withTypes)
    {
        var parameters =
            method.GetParameters().Select(each => withTypes ? $"{NameOf(each.ParameterType)} {each.Name}" : each.Name);
        return $"({string.Join(", ", parameters)})";
    }

    private static string NameOf(Type type) => Nullable.GetUnderlyingType(type) is { } inner ? inner.Name + "?" : type.Name;
}
