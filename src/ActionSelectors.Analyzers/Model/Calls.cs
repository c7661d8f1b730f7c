using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers.Model;

internal static class Calls
{
    /// <summary>The method's name, so that a warning does not underline the whole chain before it.</summary>
    public static Location LocationOf(IInvocationOperation call) =>
        (call.Syntax is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            ? access.Name
            : call.Syntax)
            .GetLocation();
}
