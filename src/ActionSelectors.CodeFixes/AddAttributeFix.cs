using Microsoft.CodeAnalysis.Editing;

namespace ActionSelectors.CodeFixes;

/// <summary>
/// Adds <c>[ParametersMatch]</c> to overloads that nothing separates, or an HTTP method to an action that lacks one.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddAttributeFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.Unseparated.Id, Rules.NeverWins.Id];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => CertainFixes.Instance;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var solution = context.Document.Project.Solution;
        foreach (var diagnostic in context.Diagnostics)
        {
            var space = diagnostic.Id == Rules.Unseparated.Id ? "ActionSelectors" : "Microsoft.AspNetCore.Mvc";
            var methods = diagnostic.AdditionalLocations.Append(diagnostic.Location).Distinct();
            foreach (var name in Rules.ChoicesOf(diagnostic))
            {
                var type = $"{space}.{name}Attribute";
                var fix = CodeAction.Create($"Add [{name}]", stop => AddAsync(solution, methods, type, stop), name);
                context.RegisterCodeFix(fix, diagnostic);
            }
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
