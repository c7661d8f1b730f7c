using Microsoft.CodeAnalysis.Editing;

namespace ActionSelectors.CodeFixes;

/// <summary>Gives a button's action the name of its form's action, or a link the name of a renamed action.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ActionNameFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.OwnUrl.Id, Rules.RenamedAction.Id];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => CertainFixes.Instance;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            var isLink = diagnostic.Id == Rules.RenamedAction.Id;
            foreach (var name in Rules.ChoicesOf(diagnostic))
            {
                var title = isLink ? $"Write \"{name}\"" : $"Add [ActionName(\"{name}\")]";
                var key = isLink ? diagnostic.Id : title;
                context.RegisterCodeFix(
                    CodeAction.Create(title, stop => FixAsync(context.Document, diagnostic, name, stop), key), diagnostic);
            }
        }

        return Task.CompletedTask;
    }

    private static async Task<Document> FixAsync(Document document, Diagnostic diagnostic, string name, CancellationToken stop)
    {
        var editor = await DocumentEditor.CreateAsync(document, stop).ConfigureAwait(false);
        var node = editor.OriginalRoot.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
        var literal = editor.Generator.LiteralExpression(name);
        if (diagnostic.Id == Rules.RenamedAction.Id)
        {
            editor.ReplaceNode(node, literal.WithTriviaFrom(node));
            return editor.GetChangedDocument();
        }

        editor.AddAttribute(node, "Microsoft.AspNetCore.Mvc.ActionNameAttribute", literal);

        // Without it, the form's [HttpPost] action would still take the click.
        if (diagnostic.Properties.ContainsKey(Rules.LacksVerb))
        {
            editor.AddAttribute(node, "Microsoft.AspNetCore.Mvc.HttpPostAttribute");
        }

        return editor.GetChangedDocument();
    }
}
