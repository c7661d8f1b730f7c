namespace ActionSelectors.CodeFixes;

/// <summary>
/// Fixes all at once, but only where there is one choice. <c>dotnet format</c> would otherwise take the first, unasked.
/// </summary>
internal sealed class CertainFixes : FixAllProvider
{
    public static CertainFixes Instance { get; } = new();

    public override Task<CodeAction?> GetFixAsync(FixAllContext all)
    {
        var certain = all.Document is null
            ? new FixAllContext(all.Project, all.CodeFixProvider, all.Scope, all.CodeActionEquivalenceKey, all.DiagnosticIds,
                new Certain(all), all.CancellationToken)
            : new FixAllContext(all.Document, all.CodeFixProvider, all.Scope, all.CodeActionEquivalenceKey, all.DiagnosticIds,
                new Certain(all), all.CancellationToken);
        return WellKnownFixAllProviders.BatchFixer.GetFixAsync(certain);
    }

    private sealed class Certain(FixAllContext all) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken stop) =>
            FilterAsync(all.GetDocumentDiagnosticsAsync(document));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken stop) =>
            FilterAsync(all.GetProjectDiagnosticsAsync(project));

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken stop) =>
            FilterAsync(all.GetAllDiagnosticsAsync(project));

        private static async Task<IEnumerable<Diagnostic>> FilterAsync(Task<ImmutableArray<Diagnostic>> found) =>
            (await found.ConfigureAwait(false)).Where(diagnostic => Rules.ChoicesOf(diagnostic).Length == 1);
    }
}
