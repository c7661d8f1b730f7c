using ActionSelectors.Analyzers.Model;

namespace ActionSelectors.Analyzers;

/// <summary>
/// Compares the actions of a controller that share a URL. Each is looked up by its demand, so the time is linear.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ConflictAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.Unseparated, Rules.NeverWins];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var app = new App(start.Compilation);
            start.RegisterSymbolAction(on => Check((INamedTypeSymbol)on.Symbol, app, on.ReportDiagnostic), SymbolKind.NamedType);
        });
    }

    private static void Check(INamedTypeSymbol type, App app, Action<Diagnostic> report)
    {
        if (!Controller.Is(type) || !Controller.IsUnderstood(type))
        {
            return;
        }

        var matchesParameters = Controller.MatchesParameters(type);
        var found = Route.Of(type).GroupBy(route => route.Address).Where(url => url.Skip(1).Any())
            .SelectMany(url => Conflicts([.. url.Where(route => Controller.IsUnderstood(route.Method))], matchesParameters, app));

        // An action with several routes or verbs is reported once.
        foreach (var same in found.GroupBy(diagnostic => diagnostic.Location).Where(_ => !app.MayReroute))
        {
            report(same.First());
        }
    }

    private static IEnumerable<Diagnostic> Conflicts(List<Route> url, bool matchesParameters, App app)
    {
        var peers = url.SelectMany(route => route.Verbs, (route, verb) => (verb, route.Method))
            .ToLookup(pair => (Verb: pair.verb, Demand: Demand.Of(pair.Method, matchesParameters)), pair => pair.Method);
        foreach (var group in peers)
        {
            var (verb, demand) = group.Key;
            var actions = group.Distinct<IMethodSymbol>(SymbolEqualityComparer.Default).ToList();
            if (actions.Count > 1 && demand != "")
            {
                yield return NeverWins(
                    actions[1], actions[0], "has the same selectors", "Give one a condition that the other lacks");
            }
            else if (actions.Count > 1 && !app.MayMatchParameters)
            {
                yield return Diagnostic.Create(
                    Rules.Unseparated,
                    actions[1].Locations[0],
                    actions.Select(action => action.Locations[0]),
                    Rules.FixableIf(actions.Select(Selector.ParametersKey).Distinct().Count() == actions.Count),
                    NameOf(actions[0]),
                    NameOf(actions[1]));
            }
            else if (verb == "*" && actions[0].InheritedAttributes().Any(attribute => Selector.Of(attribute)?.NeedsPost == true)
                && peers[("POST", demand)].Concat(peers[("POST", "")].Where(TakesAll)).FirstOrDefault() is { } posted)
            {
                yield return NeverWins(
                    actions[0], posted, "takes every post, since it names its HTTP method", "Add [HttpPost]", isFixable: true);
            }
            else if (demand == "" && TakesAll(actions[0]) && peers[(verb, Demand.OfNoParameters)].FirstOrDefault() is { } always
                && url.Where(route => SymbolEqualityComparer.Default.Equals(route.Method, actions[0]))
                    .Sum(r => r.Verbs.Length) == 1)
            {
                yield return NeverWins(actions[0], always, "has a selector that always holds", "Add [ParametersMatch]");
            }
        }

        bool TakesAll(IMethodSymbol plain) => plain.Parameters.IsEmpty || !app.MayMatchParameters;
    }

    private static Diagnostic NeverWins(
        IMethodSymbol action, IMethodSymbol rival, string why, string cure, bool isFixable = false) =>
        Diagnostic.Create(
            Rules.NeverWins, action.Locations[0], Rules.FixableIf(isFixable), NameOf(action), NameOf(rival), why, cure);

    private static string NameOf(IMethodSymbol action) =>
        $"{action.Name}({string.Join(", ", action.Parameters.Select(parameter => parameter.Name))})";
}
