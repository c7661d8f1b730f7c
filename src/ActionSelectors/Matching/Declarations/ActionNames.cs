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

    /// <summary>The name, with the types if another has the same, and with its base class if even those are the same.</summary>
    public static string Beside(Endpoint endpoint, IEnumerable<Endpoint> sameName)
    {
        if (!sameName.Any())
        {
            return Of(endpoint);
        }

        var typed = Of(endpoint, withTypes: true);
        var action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
        var declaring = action?.MethodInfo?.DeclaringType;
        var isInherited = declaring is not null && declaring != action!.ControllerTypeInfo;
        var isHidden = isInherited && sameName.Any(other => Of(other, withTypes: true) == typed);
        return isHidden ? $"{typed} (inherited from {declaring!.Name})" : typed;
    }

    public static MethodInfo? MethodOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()?.MethodInfo ?? endpoint.Metadata.GetMetadata<MethodInfo>();

    private static string ParametersOf(MethodInfo method, bool withTypes)
    {
        var parameters =
            method.GetParameters().Select(each => withTypes ? $"{NameOf(each.ParameterType)} {each.Name}" : each.Name);
        return $"({string.Join(", ", parameters)})";
    }

    private static string NameOf(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return inner.Name + "?";
        }

        var arguments = string.Join(", ", type.GenericTypeArguments.Select(NameOf));
        return arguments.Length == 0 ? type.Name : $"{type.Name.Split('`')[0]}<{arguments}>";
    }
}
