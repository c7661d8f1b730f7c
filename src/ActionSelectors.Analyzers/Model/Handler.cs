using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers.Model;

/// <summary>Finds the method behind a minimal API endpoint.</summary>
internal static class Handler
{
    /// <returns><see langword="null"/> unless the call maps a lambda or a method group.</returns>
    public static IMethodSymbol? Of(IInvocationOperation call)
    {
        if (!call.TargetMethod.ContainingType.Is("Microsoft.AspNetCore.Builder", "EndpointRouteBuilderExtensions"))
        {
            return null;
        }

        var value = call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "handler")?.Value;
        while (value is IConversionOperation conversion)
        {
            value = conversion.Operand;
        }

        return (value as IDelegateCreationOperation)?.Target switch
        {
            IAnonymousFunctionOperation lambda => lambda.Symbol,
            IMethodReferenceOperation group => group.Method,
            _ => null,
        };
    }
}
