using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;

namespace ActionSelectors.CodeFixes;

/// <summary>Awaits a route assertion, and makes a <see langword="void"/> test return a task.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AwaitFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.NotAwaited.Id];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() =>
        FixAllProvider.Create(async (all, document, diagnostics) =>
            await AwaitAsync(document, diagnostics, all.CancellationToken).ConfigureAwait(false));

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root is not null && FixableCall(root, context.Diagnostics[0]) is not null)
        {
            context.RegisterCodeFix(
                CodeAction.Create("Await it", stop => AwaitAsync(context.Document, context.Diagnostics, stop), nameof(AwaitFix)),
                context.Diagnostics);
        }
    }

    private static SyntaxNode? OwnerOf(SyntaxNode call) => call.Ancestors()
        .FirstOrDefault(node =>
            node is MemberDeclarationSyntax or LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax);

    // Where the caller would not await the owner in turn, the assertion still could not fail.
    private static InvocationExpressionSyntax? FixableCall(SyntaxNode root, Diagnostic diagnostic)
    {
        var call = root.FindNode(diagnostic.Location.SourceSpan).FirstAncestorOrSelf<InvocationExpressionSyntax>();
        return call is not null && CanAwait(OwnerOf(call)) ? call : null;
    }

    private static bool CanAwait(SyntaxNode? owner) => owner switch
    {
        MethodDeclarationSyntax method => method.Modifiers.Any(SyntaxKind.AsyncKeyword) || IsVoid(method),
        LocalFunctionStatementSyntax local => local.Modifiers.Any(SyntaxKind.AsyncKeyword),
        AnonymousFunctionExpressionSyntax lambda => lambda.Modifiers.Any(SyntaxKind.AsyncKeyword),
        _ => owner is GlobalStatementSyntax,
    };

    private static bool IsVoid(MethodDeclarationSyntax method) =>
        method.ReturnType.GetFirstToken().IsKind(SyntaxKind.VoidKeyword) && !method.Modifiers.Any(SyntaxKind.OverrideKeyword);

    private static async Task<Document> AwaitAsync(Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken stop)
    {
        var editor = await DocumentEditor.CreateAsync(document, stop).ConfigureAwait(false);
        var calls = diagnostics.Select(each => FixableCall(editor.OriginalRoot, each)).OfType<InvocationExpressionSyntax>()
            .ToList();
        calls.ForEach(call => editor.ReplaceNode(call, AwaitExpression(call.WithoutTrivia()).WithTriviaFrom(call)));
        foreach (var method in calls.Select(OwnerOf).OfType<MethodDeclarationSyntax>().Distinct().Where(IsVoid))
        {
            var task = editor.SemanticModel.Compilation.GetTypeByMetadataName(typeof(Task).FullName)!;
            editor.SetType(
                method, editor.Generator.TypeExpression(task).WithAdditionalAnnotations(Simplifier.AddImportsAnnotation));
            editor.SetModifiers(method, editor.Generator.GetModifiers(method).WithAsync(true));
        }

        return editor.GetChangedDocument();
    }
}
