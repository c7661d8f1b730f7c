using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers;

/// <summary>Finds attributes that compile in a place where the framework does not honour them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class PlacementAnalyzer : DiagnosticAnalyzer
{
    private const string Users = "AuthorizeUsersAttribute";
    private const string Errors = "HandleErrorAttribute";
    private const string Pages = Symbols.Mvc + ".RazorPages";
    private const string UsePolicy = "Use a policy with RequireUsers()";

    private static readonly Fault Unregistered =
        new("here without registration", "Call builder.Services.AddActionSelectors() at startup");

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.NoEffect];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Razor components and pages are generated code.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            var app = new App(start.Compilation);
            start.RegisterSymbolAction(
                on => Check(on.Symbol.GetAttributes(), attribute => OnMember(attribute, on.Symbol, app), on.ReportDiagnostic),
                SymbolKind.Method,
                SymbolKind.NamedType);
            start.RegisterOperationAction(on => CheckCall(on, app), OperationKind.Invocation);
            start.RegisterOperationAction(on => CheckCreation(on, app), OperationKind.ObjectCreation);
        });
    }

    private static Fault? OnMember(AttributeData attribute, ISymbol member, App app)
    {
        var isUsers = attribute.IsOurs(Users);
        if (!isUsers && !attribute.IsOurs(Errors) && !Selector.TakesPart(attribute))
        {
            return null;
        }

        var type = member as INamedTypeSymbol ?? member.ContainingType;
        var isMethod = member is IMethodSymbol { IsStatic: false, DeclaredAccessibility: Accessibility.Public };

        // A page without a model has its handlers in the markup's own class.
        if (isMethod && (type.Extends(Pages, "PageModel") || type.Extends(Pages, "Page")))
        {
            var cure = Selector.TakesPart(attribute) ? "Choose the handler with asp-page-handler" : "Put it on the page's model";
            return new("on a Razor Page's handler", cure);
        }

        return isUsers ? OfUsers(member, type, isMethod, app) : null;
    }

    private static Fault? OfUsers(ISymbol member, INamedTypeSymbol type, bool isMethod, App app)
    {
        if (member is ITypeSymbol && type.Implements("IComponent"))
        {
            return new("on a Razor component", UsePolicy);
        }

        if (type.Extends(Symbols.Mvc, "ViewComponent"))
        {
            return new("on a view component", "Ask IAuthorizationService inside it");
        }

        return isMethod && type.Extends("Microsoft.AspNetCore.SignalR", "Hub") && app.NeverRegisters ? Unregistered : null;
    }

    private static Fault? OnHandler(AttributeData attribute, App app)
    {
        if (attribute.IsOurs(Errors))
        {
            return new("on a minimal API handler", "Use UseExceptionHandler()");
        }

        return (Selector.TakesPart(attribute) || IsFromButton(attribute)) && app.NeverRegisters ? Unregistered : null;
    }

    private static bool IsFromButton(AttributeData attribute) => attribute.IsOurs("FromButtonAttribute");

    private static void CheckCall(OperationAnalysisContext context, App app)
    {
        var call = (IInvocationOperation)context.Operation;
        if (Selector.IsFluent(call) && app.NeverRegisters)
        {
            Report($"{call.TargetMethod.Name}()", Unregistered, Calls.LocationOf(call), context.ReportDiagnostic);
        }
        else if (Handler.Of(call) is { } handler)
        {
            var onParameters = handler.Parameters.SelectMany(parameter => parameter.GetAttributes()).Where(IsFromButton);
            Check(handler.GetAttributes().Concat(onParameters), attribute => OnHandler(attribute, app), context.ReportDiagnostic);
        }
    }

    // These two read only the policy, roles and schemes of what they are given.
    private static void CheckCreation(OperationAnalysisContext context, App app)
    {
        if (!(context.Operation.Type as INamedTypeSymbol).Extends(Symbols.Ours, Users))
        {
            return;
        }

        var user = context.Operation.Parent;
        while (user is not (null or IInvocationOperation or IObjectCreationOperation))
        {
            user = user.Parent;
        }

        var fault = user switch
        {
            IInvocationOperation { TargetMethod: { Name: "CombineAsync", ContainingType.Name: "AuthorizationPolicy" } } =>
                new Fault("in AuthorizationPolicy.CombineAsync", UsePolicy),
            IObjectCreationOperation when user.Type.Is(Symbols.Mvc + ".Authorization", "AuthorizeFilter") && app.NeverRegisters =>
                Unregistered,
            _ => null,
        };
        Report("[AuthorizeUsers]", fault, context.Operation.Syntax.GetLocation(), context.ReportDiagnostic);
    }

    private static void Check(
        IEnumerable<AttributeData> attributes, Func<AttributeData, Fault?> faultOf, Action<Diagnostic> report)
    {
        foreach (var attribute in attributes)
        {
            Report($"[{attribute.ShortName()}]", faultOf(attribute), attribute.Location(), report);
        }
    }

    private static void Report(string subject, Fault? fault, Location? location, Action<Diagnostic> report)
    {
        if (fault is not null && location is not null)
        {
            report(Diagnostic.Create(Rules.NoEffect, location, subject, fault.What, fault.Cure));
        }
    }
}
