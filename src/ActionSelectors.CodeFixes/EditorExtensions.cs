using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;

namespace ActionSelectors.CodeFixes;

internal static class EditorExtensions
{
    /// <summary>Adds the attribute by its short name, with the <c>using</c> that it needs.</summary>
    public static void AddAttribute(this DocumentEditor editor, SyntaxNode method, string type, params SyntaxNode[] arguments)
    {
        if (editor.SemanticModel.Compilation.GetTypeByMetadataName(type) is { } symbol)
        {
            var name = editor.Generator.TypeExpression(symbol).WithAdditionalAnnotations(Simplifier.AddImportsAnnotation);
            editor.AddAttribute(method, editor.Generator.Attribute(name, arguments.Length > 0 ? arguments : null));
        }
    }
}
