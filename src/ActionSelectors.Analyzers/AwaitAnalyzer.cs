using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers;

/// <summary>Finds route assertions whose task is dropped.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class AwaitAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.NotAwaited];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Check, OperationKind.ExpressionStatement);
    }

    private static void Check(OperationAnalysisContext context)
    {
        var statement = (IExpressionStatementOperation)context.Operation;
        if (statement.Operation is IInvocationOperation { Type.Name: nameof(Task) } call
            && call.TargetMethod.ContainingType.Is(Symbols.Ours + ".Testing", "RouteRequest"))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.NotAwaited, Calls.LocationOf(call), call.TargetMethod.Name));
        }
    }
}
