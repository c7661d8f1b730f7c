using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers;

/// <summary>Checks each selector by itself.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DeclarationAnalyzer : DiagnosticAnalyzer
{
    private static readonly string[] SharedButtonNames = ["command", "action", "button", "submitButton", "submitAction"];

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
                on => Check(on.Operation, app, on.ReportDiagnostic),
                OperationKind.AnonymousFunction,
                OperationKind.LocalFunction,
                OperationKind.Invocation);
        });
    }

    private static void Check(IOperation operation, App app, Action<Diagnostic> report)
    {
        if (operation is not IInvocationOperation call)
        {
            Check((operation as IAnonymousFunctionOperation)?.Symbol ?? ((ILocalFunctionOperation)operation).Symbol, app, report);
        }
        else if (Selector.Of(call) is { } selector)
        {
            var name = $"{call.TargetMethod.Name}()";
            Report(Misdeclarations.Of(selector), name, Calls.LocationOf(call), report);
            CheckButtonNames(selector, isAttribute: false, Calls.LocationOf(call), report);
        }
        else if (Handler.Of(call) is { } handler)
        {
            foreach (var attributes in handler.Parameters.Select(parameter => parameter.GetAttributes()))
            {
                if (attributes.Any(attribute => attribute.IsOurs("FormValueAttribute"))
                    && attributes.FirstOrDefault(attribute => attribute.IsOurs("RouteValueAttribute")) is { } route)
                {
                    var fault = ("is joined by [FormValue], but a minimal API parameter has one source", "Keep one of the two");
                    Report(fault, "[RouteValue]", route.Location(), report);
                }
            }
        }
    }

    private static void Check(ISymbol owner, App app, Action<Diagnostic> report)
    {
        var method = owner as IMethodSymbol;
        foreach (var attribute in owner.GetAttributes())
        {
            if (Selector.Of(attribute) is { } selector)
            {
                var fault = selector is { Kind: "Button", Arguments.Count: 0 }
                    && method?.MethodKind == MethodKind.AnonymousFunction
                    ? ("has no name, and a lambda has none to lend it", "Name the button, as in [Button(\"Save\")]")
                    : Misdeclarations.Of(selector);
                Report(fault, $"[{selector.Kind}]", attribute.Location(), report);
                CheckButtonNames(selector, isAttribute: true, attribute.Location(), report);
            }
            else if (attribute.AttributeClass.Is(Symbols.Ours, "AuthorizeUsersAttribute") && !attribute.HasErrors()
                && string.Concat(attribute.Arguments()).All(c => c == ',' || char.IsWhiteSpace(c)))
            {
                var fault = ("names no user", "List at least one, or use [Authorize] to admit every signed-in user");
                Report(fault, "[AuthorizeUsers]", attribute.Location(), report);
            }
        }

        foreach (var parameter in method?.Parameters ?? [])
        {
            foreach (var marker in parameter.GetAttributes())
            {
                Report(Misdeclarations.OfMarker(marker, parameter, app), $"[{marker.ShortName()}]", marker.Location(), report);
            }
        }
    }

    private static void CheckButtonNames(Selector selector, bool isAttribute, Location? location, Action<Diagnostic> report)
    {
        if (selector is { Kind: "Button", Arguments: { Count: > 1 } names }
            && SharedButtonNames.Contains(names[0], StringComparer.OrdinalIgnoreCase)
            && selector.Setting<string?>("Value", null) is null && !selector.Setting("IsPrefix", false))
        {
            var isFixable = isAttribute && names.Count == 2;
            var cure = isFixable
                ? $"Write Value = \"{names[1]}\""
                : $"Use {(isAttribute ? "[FormValue]" : "RequireFormValue()")}";
            report(Diagnostic.Create(Rules.ValueAsName, location, Rules.FixableIf(isFixable), names[0], names[1], cure));
        }
    }

    private static void Report((string, string)? found, string subject, Location? location, Action<Diagnostic> report)
    {
        if (found is var (fault, cure))
        {
            report(Diagnostic.Create(Rules.Misdeclared, location, subject, fault, cure));
        }
    }
}
