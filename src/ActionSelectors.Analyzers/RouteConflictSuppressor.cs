using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers;

/// <summary>Silences the SDK's route conflict warnings for each route that selectors set apart from all its rivals.</summary>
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

        // An editor passes only some of the warnings, so the rivals are found from the code.
        foreach (var warnings in context.ReportedDiagnostics.GroupBy(ScopeOf).Where(group => group.Key is not null))
        {
            var model = context.GetSemanticModel(warnings.Key!.SyntaxTree);
            var controller = warnings.Key is TypeDeclarationSyntax type
                ? model.GetDeclaredSymbol(type) as INamedTypeSymbol
                : null;
            var routes = controller is not null
                ? Route.Of(controller)
                : app.NeverRegisters ? [] : HandlersIn(warnings.Key, model);
            var apart = Separated(
                [.. routes], app.SetsMatchParameters || (controller is not null && Controller.MatchesParameters(controller)));
            foreach (var warning in warnings.Where(warning => apart.Contains(OwnerOf(warning)?.GetLocation())))
            {
                context.ReportSuppression(Suppression.Create(controller is null ? Handlers : Actions, warning));
            }
        }
    }

    private static SyntaxNode? OwnerOf(Diagnostic warning) => warning.Location.SourceTree?.GetRoot()
        .FindNode(warning.Location.SourceSpan)
        .FirstAncestorOrSelf<SyntaxNode>(n => n is AttributeSyntax or InvocationExpressionSyntax);

    private static SyntaxNode? ScopeOf(Diagnostic warning) => warning.Id == Actions.SuppressedDiagnosticId
        ? OwnerOf(warning)?.FirstAncestorOrSelf<TypeDeclarationSyntax>()
        : BlockOf(OwnerOf(warning));

    private static SyntaxNode? BlockOf(SyntaxNode? node) =>
        node?.FirstAncestorOrSelf<SyntaxNode>(each => each is BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax);

    private static IEnumerable<Route> HandlersIn(SyntaxNode block, SemanticModel model) =>
        from syntax in block.DescendantNodes().OfType<InvocationExpressionSyntax>()
        where BlockOf(syntax) == block
        let call = model.GetOperation(syntax) as IInvocationOperation
        let handler = call is null ? null : Handler.Of(call)
        where handler is not null
        let pattern = call!.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "pattern")?.Value.ConstantValue.Value
        where pattern is string && !HasFluentSelector(call)
        let verbs = call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "httpMethods")?.Syntax
        select new Route(
            handler,
            $"{call.Arguments[0].Syntax} {Route.Shape((string)pattern!)}",
            [call.TargetMethod.Name + verbs],
            syntax.GetLocation());

    // The SDK leaves such a handler out of its comparison too.
    private static bool HasFluentSelector(IOperation operation) =>
        operation.Parent is IArgumentOperation { Parent: IInvocationOperation next }
        && (Selector.IsFluent(next) || HasFluentSelector(next));

    private static HashSet<Location?> Separated(List<Route> routes, bool matchesParameters)
    {
        var urls = routes.SelectMany(route => route.Verbs, (route, verb) => (route, verb))
            .GroupBy(pair => (pair.route.Address, pair.verb), pair => pair.route).Where(url => url.Skip(1).Any()).ToList();
        var tied = urls.SelectMany(url => url.GroupBy(route => Demand.Of(route.Method, matchesParameters)))
            .Where(same => same.Skip(1).Any()).SelectMany(same => same);
        return [.. urls.SelectMany(url => url).Except(tied).Select(route => route.Source)];
    }
}
