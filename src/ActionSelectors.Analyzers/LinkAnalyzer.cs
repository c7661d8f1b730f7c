using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers;

/// <summary>Finds links and redirects that name a method which <c>[ActionName]</c> has renamed.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LinkAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.RenamedAction];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var app = new App(start.Compilation);
            start.RegisterOperationAction(argument => Check(argument, app), OperationKind.Argument);
        });
    }

    private static void Check(OperationAnalysisContext context, App app)
    {
        var argument = (IArgumentOperation)context.Operation;
        if (!IsActionName(argument.Parameter) || argument.Value.ConstantValue.Value is not string named)
        {
            return;
        }

        var arguments = argument.Parent!.ChildOperations.OfType<IArgumentOperation>().ToList();
        if (arguments.Exists(MayLeadElsewhere) || TargetOf(arguments, context) is not { } controller)
        {
            return;
        }

        if (Controller.IsJudged(controller, app) && NewNameOf(named, controller) is { } name && !app.MayReroute)
        {
            // With the new name alone, the link would run the fallback action, which often saves.
            var needsMore = MethodsNamed(named, controller).Any(method => method.InheritedAttributes().Any(Selector.Is));
            var properties = Rules.FixableWith(needsMore ? [] : [name]);
            var rest = needsMore ? ", and send what its selectors ask for, or another action runs" : "";
            var location = argument.Value.Syntax.GetLocation();
            context.ReportDiagnostic(Diagnostic.Create(Rules.RenamedAction, location, properties, named, name, rest));
        }
    }

    private static bool IsActionName(IParameterSymbol? parameter) =>
        parameter?.Name is "action" or "actionName"
        && parameter.ContainingType.Namespace() is Symbols.Mvc or "Microsoft.AspNetCore.Routing";

    // Route values can name another controller or area.
    private static bool MayLeadElsewhere(IArgumentOperation argument)
    {
        if (argument.Parameter?.Name is not ("values" or "routeValues"))
        {
            return false;
        }

        var values = argument.Value is IConversionOperation conversion ? conversion.Operand : argument.Value;
        if (values is IAnonymousObjectCreationOperation { Type: { } type })
        {
            return type.GetMembers().Any(member => member.Name.ToUpperInvariant() is "CONTROLLER" or "AREA" or "ACTION");
        }

        return !values.ConstantValue.HasValue;
    }

    private static INamedTypeSymbol? TargetOf(List<IArgumentOperation> arguments, OperationAnalysisContext context)
    {
        var given = arguments.Find(each => each.Parameter?.Name is "controller" or "controllerName")?.Value.ConstantValue;
        if (given is null or { HasValue: true, Value: null })
        {
            return context.ContainingSymbol.ContainingType;
        }

        if (given.Value.Value is not string name)
        {
            return null;
        }

        var named = context.Compilation.GetSymbolsWithName(name + "Controller", SymbolFilter.Type).ToList();
        return named.Count == 1 ? named[0] as INamedTypeSymbol : null;
    }

    private static string? NewNameOf(string named, INamedTypeSymbol controller)
    {
        var actions = Controller.AllActionsOf(controller);
        if (actions.Select(Controller.NameOf).Contains(named, StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        var names = MethodsNamed(named, controller).Select(Controller.GivenNameOf).Distinct().ToList();
        return names.Count == 1 ? names[0] : null;
    }

    private static IEnumerable<IMethodSymbol> MethodsNamed(string name, INamedTypeSymbol controller) =>
        Controller.AllActionsOf(controller).Where(action => action.Name == name || action.Name == name + "Async");
}
