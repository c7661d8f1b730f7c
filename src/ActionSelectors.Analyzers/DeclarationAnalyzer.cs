using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers;

/// <summary>Checks each attribute and fluent selector by itself.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DeclarationAnalyzer : DiagnosticAnalyzer
{
    private static readonly string[] SharedButtonNames = ["command", "action", "button", "submitButton", "submitAction"];

    private static readonly Fault NamelessLambda =
        new("has no name, and a lambda has none to lend it", "Name the button, as in [Button(\"Save\")]");

    private static readonly Fault TwoSources =
        new("is joined by [FormValue], but a minimal API parameter has one source", "Keep one of the two");

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.Misdeclared, Rules.ValueAsName];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var app = new App(start.Compilation);
            start.RegisterSymbolAction(on => Check(on.Symbol, app, on.ReportDiagnostic), SymbolKind.Method, SymbolKind.NamedType);
            start.RegisterOperationAction(
                on => CheckFunction(on, app), OperationKind.AnonymousFunction, OperationKind.LocalFunction);
            start.RegisterOperationAction(CheckCall, OperationKind.Invocation);
        });
    }

    private static void CheckFunction(OperationAnalysisContext context, App app)
    {
        var lambda = context.Operation as IAnonymousFunctionOperation;
        Check(lambda?.Symbol ?? ((ILocalFunctionOperation)context.Operation).Symbol, app, context.ReportDiagnostic);
    }

    private static void CheckCall(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (Selector.Of(call) is { } selector)
        {
            Report(Misdeclarations.Of(selector), $"{call.TargetMethod.Name}()", Calls.LocationOf(call), context.ReportDiagnostic);
            CheckButtonNames(selector, isAttribute: false, Calls.LocationOf(call), context.ReportDiagnostic);
        }

        foreach (var parameter in Handler.Of(call)?.Parameters ?? [])
        {
            var attributes = parameter.GetAttributes();
            var route = attributes.FirstOrDefault(attribute => attribute.IsOurs("RouteValueAttribute"));
            if (route is not null && attributes.Any(attribute => attribute.IsOurs("FormValueAttribute")))
            {
                Report(TwoSources, route, context.ReportDiagnostic);
            }
        }
    }

    private static void Check(ISymbol owner, App app, Action<Diagnostic> report)
    {
        var method = owner as IMethodSymbol;
        var isLambda = method?.MethodKind == MethodKind.AnonymousFunction;
        foreach (var attribute in owner.GetAttributes())
        {
            if (Selector.Of(attribute) is not { } selector)
            {
                Report(Misdeclarations.OfFilter(attribute), attribute, report);
                continue;
            }

            var lacksName = isLambda && selector is { Kind: "Button", Arguments.Count: 0 };
            Report(lacksName ? NamelessLambda : Misdeclarations.Of(selector), attribute, report);
            CheckButtonNames(selector, isAttribute: true, attribute.Location(), report);
        }

        foreach (var parameter in method?.Parameters ?? [])
        {
            foreach (var marker in parameter.GetAttributes())
            {
                Report(MarkerFaults.Of(marker, parameter, app), marker, report);
            }
        }
    }

    private static void CheckButtonNames(Selector selector, bool isAttribute, Location? location, Action<Diagnostic> report)
    {
        var names = selector.Arguments;
        var listsNames = selector.Kind == "Button" && names.Count > 1 && !selector.Setting("IsPrefix", false);
        var hasValue = selector.Setting<string?>("Value", null) is not null;
        if (!listsNames || hasValue || !SharedButtonNames.Contains(names[0], StringComparer.OrdinalIgnoreCase))
        {
            return;
        }

        var isFixable = isAttribute && names.Count == 2;
        var alternative = isAttribute ? "[FormValue]" : "RequireFormValue()";
        var cure = isFixable ? $"Write Value = \"{names[1]}\"" : $"Use {alternative}";
        report(Diagnostic.Create(Rules.ValueAsName, location, Rules.FixableIf(isFixable), names[0], names[1], cure));
    }

    private static void Report(Fault? fault, AttributeData attribute, Action<Diagnostic> report)
    {
        if (fault is not null)
        {
            Report(fault, $"[{attribute.ShortName()}]", attribute.Location(), report);
        }
    }

    private static void Report(Fault? fault, string subject, Location? location, Action<Diagnostic> report)
    {
        if (fault is not null)
        {
            report(Diagnostic.Create(Rules.Misdeclared, location, subject, fault.What, fault.Cure));
        }
    }
}
