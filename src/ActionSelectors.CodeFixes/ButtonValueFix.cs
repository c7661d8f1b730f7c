namespace ActionSelectors.CodeFixes;

/// <summary>Turns a button's second name into its <c>Value</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ButtonValueFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.ValueAsName.Id];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (context.Diagnostics[0].Properties.ContainsKey(Rules.Fixable)
            && root?.FindNode(context.Span) is AttributeSyntax { ArgumentList.Arguments: { Count: > 1 } arguments }
            && arguments[1] is { NameEquals: null } second)
        {
            var value = second.WithoutLeadingTrivia().WithNameEquals(NameEquals("Value")).WithTriviaFrom(second);
            context.RegisterCodeFix(
                CodeAction.Create(
                    "Use Value =",
                    _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNode(second, value))),
                    nameof(ButtonValueFix)),
                context.Diagnostics);
        }
    }
}
