using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Matching;

/// <summary>Names actions for people. MVC's display name is the same for all overloads of a method.</summary>
internal static class ActionNames
{
    public static string Of(Type controller, MethodInfo method) =>
        $"{controller.Name}.{method.Name}({string.Join(", ", method.GetParameters().Select(parameter => parameter.Name))})";

    public static string Of(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action
            ? Of(action.ControllerTypeInfo, action.MethodInfo)
            : endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName ?? endpoint.DisplayName ?? "an unnamed action";
}
