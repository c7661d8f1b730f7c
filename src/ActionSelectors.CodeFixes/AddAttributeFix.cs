using Microsoft.CodeAnalysis.Editing;

namespace ActionSelectors.CodeFixes;

/// <summary>
/// Adds <c>[ParametersMatch]</c> to overloads that nothing separates, or <c>[HttpPost]</c> to an outranked action.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddAttributeFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.Unseparated.Id, Rules.NeverWins.Id];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics.Where(each => each.Properties.ContainsKey(Rules.Fixable)))
        {
            var (space, name) = diagnostic.Id == Rules.Unseparated.Id
                ? ("ActionSelectors", "ParametersMatch")
                : ("Microsoft.AspNetCore.Mvc", "HttpPost");
            var solution = context.Document.Project.Solution;
            var methods = diagnostic.AdditionalLocations.Append(diagnostic.Location).Distinct();
            context.RegisterCodeFix(
                CodeAction.Create($"Add [{name}]", stop => AddAsync(solution, methods, $"{space}.{name}Attribute", stop), name),
                diagnostic);
        }

        return Task.CompletedTask;
    }

    private static async Task<Solution> AddAsync(
        Solution solution, IEnumerable<Location> methods, string type, CancellationToken stop)
    {
        var editors = new SolutionEditor(solution);
        foreach (var location in methods)
        {
            var editor = await editors.GetDocumentEditorAsync(solution.GetDocumentId(location.SourceTree), stop)
                .ConfigureAwait(false);
            editor.AddAttribute(editor.OriginalRoot.FindNode(location.SourceSpan), type);
        }

        return editors.GetChangedSolution();
    }
}
