using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers;

/// <summary>
/// Silences the SDK's route conflict warnings for each route that selectors set apart from all others on its URL.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class RouteConflictSuppressor : DiagnosticSuppressor
{
    private const string Reason = "Selectors separate these routes.";

    private static readonly SuppressionDescriptor Handlers = new("ASELS022", "ASP0022", Reason);
    private static readonly SuppressionDescriptor Actions = new("ASELS023", "ASP0023", Reason);

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = [Handlers, Actions];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        var app = new App(context.Compilation);

        // An editor passes only some of the warnings, so the other routes are found from the code.
        foreach (var warnings in context.ReportedDiagnostics.GroupBy(ScopeOf).Where(group => group.Key is not null))
        {
            var scope = warnings.Key!;
            var separated = SeparatedIn(scope, context.GetSemanticModel(scope.SyntaxTree), app);
            foreach (var warning in warnings.Where(warning => separated.Contains(OwnerOf(warning)?.GetLocation())))
            {
                context.ReportSuppression(Suppression.Create(scope is TypeDeclarationSyntax ? Actions : Handlers, warning));
            }
        }
    }

    private static HashSet<Location?> SeparatedIn(SyntaxNode scope, SemanticModel model, App app)
    {
        if (scope is TypeDeclarationSyntax && model.GetDeclaredSymbol(scope) is INamedTypeSymbol controller)
        {
            return Separated(Route.Of(controller), app.SetsMatchParameters || Controller.MatchesParameters(controller));
        }

        return app.NeverRegisters ? [] : Separated(HandlersIn(scope, model), app.SetsMatchParameters);
    }

    private static SyntaxNode? OwnerOf(Diagnostic warning) => warning.Location.SourceTree?.GetRoot()
        .FindNode(warning.Location.SourceSpan)
        .FirstAncestorOrSelf<SyntaxNode>(n => n is AttributeSyntax or InvocationExpressionSyntax);

    private static SyntaxNode? ScopeOf(Diagnostic warning) => warning.Id == Actions.SuppressedDiagnosticId
        ? OwnerOf(warning)?.FirstAncestorOrSelf<TypeDeclarationSyntax>()
        : BlockOf(OwnerOf(warning));

    private static SyntaxNode? BlockOf(SyntaxNode? node) =>
        node?.FirstAncestorOrSelf<SyntaxNode>(each => each is BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax);

    private static IEnumerable<Route> HandlersIn(SyntaxNode block, SemanticModel model)
    {
        var calls = block.DescendantNodes().OfType<InvocationExpressionSyntax>().Where(syntax => BlockOf(syntax) == block);
        return calls.Select(syntax => model.GetOperation(syntax)).OfType<IInvocationOperation>().Select(RouteOf).OfType<Route>();
    }

    private static Route? RouteOf(IInvocationOperation call)
    {
        var pattern = ArgumentOf(call, "pattern")?.Value.ConstantValue.Value as string;
        if (pattern is null || Handler.Of(call) is not { } handler || HasFluentSelector(call))
        {
            return null;
        }

        var address = $"{call.Arguments[0].Syntax} {Template.ShapeOf(pattern)}";
        var verb = call.TargetMethod.Name + ArgumentOf(call, "httpMethods")?.Syntax;
        return new Route(handler, address, [verb])
        {
            Source = call.Syntax.GetLocation(),
            Parameters = Template.ParametersOf(pattern),
        };
    }

    private static IArgumentOperation? ArgumentOf(IInvocationOperation call, string name) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == name);

    // The SDK leaves such a handler out of its comparison too.
    private static bool HasFluentSelector(IOperation operation) =>
        operation.Parent is IArgumentOperation { Parent: IInvocationOperation next }
        && (Selector.IsFluent(next) || HasFluentSelector(next));

    private static HashSet<Location?> Separated(IEnumerable<Route> routes, bool matchesParameters)
    {
        var byUrl =
            from route in routes
            from verb in route.Verbs
            group route by (route.Address, verb);
        var shared = byUrl.Where(url => url.Count() > 1).ToList();
        var alike = shared.SelectMany(url => url.GroupBy(route => Demand.Of(route, matchesParameters)));
        var tied = alike.Where(same => same.Count() > 1).SelectMany(same => same);
        return [.. shared.SelectMany(url => url).Except(tied).Select(route => route.Source)];
    }
}
