using System.Collections;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Testing;

/// <summary>The overload and the argument values that a test wrote as a lambda.</summary>
internal sealed class ExpectedCall
{
    private readonly Type _controller;
    private readonly MethodInfo _method;
    private readonly Dictionary<string, object?> _arguments = [];

    public ExpectedCall(Type controller, LambdaExpression action)
    {
        if (action.Body is not MethodCallExpression { Object: ParameterExpression } call)
        {
            throw new ArgumentException("The lambda is not one call of an action. Write it as c => c.Edit(3).", nameof(action));
        }

        _controller = controller;
        _method = call.Method;
        foreach (var (parameter, argument) in call.Method.GetParameters().Zip(call.Arguments))
        {
            var element = SimpleTypes.ElementOf(parameter.ParameterType);
            var isComparable =
                SimpleTypes.IsSimple(parameter.ParameterType) || (element is not null && SimpleTypes.IsSimple(element));
            if (isComparable && !IsAny(argument))
            {
                var evaluate = Expression.Lambda<Func<object?>>(Expression.Convert(argument, typeof(object))).Compile();
                _arguments[parameter.Name!] = evaluate();
            }
        }
    }

    public string Name => Explanation.NameOf(_controller, _method);

    /// <summary>The names of the parameters whose values are compared.</summary>
    public IEnumerable<string> Compared => _arguments.Keys;

    public bool Is(Endpoint endpoint) => Is(endpoint.Metadata.GetMetadata<ControllerActionDescriptor>());

    // The compiler writes a call of an override as a call of the method that it overrides.
    public bool Is(ControllerActionDescriptor? action) =>
        action?.ControllerTypeInfo.AsType() == _controller
        && action.MethodInfo.GetBaseDefinition().HasSameMetadataDefinitionAs(_method.GetBaseDefinition());

    public IEnumerable<string> Differences(Dictionary<string, object?> bound) =>
        from expected in _arguments
        let actual = bound.GetValueOrDefault(expected.Key)
        where !AreEqual(expected.Value, actual)
        select $"{expected.Key} is {Show(actual)}, not {Show(expected.Value)}";

    private static bool IsAny(Expression argument) => argument switch
    {
        UnaryExpression { NodeType: ExpressionType.Convert } conversion => IsAny(conversion.Operand),
        _ => argument is MethodCallExpression call && call.Method.DeclaringType == typeof(RouteArg),
    };

    private static IEnumerable<object?>? ItemsOf(object? value) =>
        value is IEnumerable items and not string ? items.Cast<object?>() : null;

    private static bool AreEqual(object? left, object? right) =>
        ItemsOf(left) is { } ours && ItemsOf(right) is { } theirs ? ours.SequenceEqual(theirs) : Equals(left, right);

    private static string? Show(object? value) => value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        _ => ItemsOf(value) is { } items
            ? $"[{string.Join(", ", items.Select(Show))}]"
            : Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
