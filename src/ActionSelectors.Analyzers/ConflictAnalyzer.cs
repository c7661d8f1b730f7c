using ActionSelectors.Analyzers.Model;

namespace ActionSelectors.Analyzers;

/// <summary>Compares the actions of a controller with one another.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ConflictAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.Unseparated, Rules.NeverWins, Rules.OwnUrl];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var app = new App(start.Compilation);
            start.RegisterSymbolAction(type => Check(type, app), SymbolKind.NamedType);
        });
    }

    private static void Check(SymbolAnalysisContext context, App app)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (!Controller.IsJudged(type, app))
        {
            return;
        }

        var found = UnreachedButtons.Find(type).ToList();
        var matchesParameters = Controller.MatchesParameters(type);
        foreach (var sameUrl in Route.Of(type).GroupBy(route => route.Address).Where(url => url.Count() > 1))
        {
            found.AddRange(new UrlConflicts(sameUrl, matchesParameters, app).Find());
            found.AddRange(PreferredActions.Find(sameUrl, app));
        }

        if (found.Count == 0 || app.MayReroute)
        {
            return;
        }

        // An action with several routes or verbs is reported once.
        foreach (var sameAction in found.GroupBy(diagnostic => diagnostic.Location))
        {
            context.ReportDiagnostic(sameAction.First());
        }
    }
}
