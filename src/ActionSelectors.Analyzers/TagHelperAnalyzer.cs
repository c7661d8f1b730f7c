using System.Text.RegularExpressions;
using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ActionSelectors.Analyzers;

/// <summary>Finds <c>asp-button</c> in a view that lacks <c>@addTagHelper</c>, from the class that Razor generates.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class TagHelperAnalyzer : DiagnosticAnalyzer
{
    private const string Attribute = "asp-button";

    // Razor writes the page in pieces, so an attribute with code in it is a gap in the tag.
    private static readonly Regex InTag = new(@"<(button|input)\b(""[^""]*""|'[^']*'|[^<>""'])*?\s" + Attribute + @"\s*=");
    private static readonly Regex Comment = new("<!--.*?-->", RegexOptions.Singleline);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.MissingTagHelper];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Check, SymbolKind.NamedType);
    }

    private static void Check(SymbolAnalysisContext context)
    {
        var view = (INamedTypeSymbol)context.Symbol;
        if (!view.Extends(Symbols.Mvc + ".Razor", "RazorPageBase") || HasTagHelper(view))
        {
            return;
        }

        foreach (var code in view.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(context.CancellationToken)))
        {
            if (IsPlainMarkup(code) || IsBesideOtherTagHelper(code))
            {
                var path = ViewPathOf(code.SyntaxTree);
                var location = LocationInView(path, context) ?? view.Locations[0];
                context.ReportDiagnostic(Diagnostic.Create(Rules.MissingTagHelper, location, Path.GetFileName(path)));
            }
        }
    }

    // Razor declares a field for each tag helper that a view uses.
    private static bool HasTagHelper(INamedTypeSymbol view) =>
        view.GetMembers().OfType<IFieldSymbol>().Any(field => field.Type.Is(Symbols.Ours, "ButtonTagHelper"));

    private static bool IsPlainMarkup(SyntaxNode code)
    {
        var pieces = code.DescendantNodes().OfType<InvocationExpressionSyntax>().Select(MarkupOf);
        var markup = string.Concat(pieces);
        return markup.Contains(Attribute) && InTag.IsMatch(Comment.Replace(markup, ""));
    }

    private static string MarkupOf(InvocationExpressionSyntax call) =>
        (call.Expression as IdentifierNameSyntax)?.Identifier.Text switch
        {
            "WriteLiteral" => FirstText(call.ArgumentList) ?? "",
            "BeginWriteAttribute" => $" {FirstText(call.ArgumentList)}=x",
            _ => "",
        };

    // An attribute that no tag helper binds is kept as HtmlString, or built by BeginAddHtmlAttributeValues.
    private static bool IsBesideOtherTagHelper(SyntaxNode code)
    {
        var naming = code.DescendantNodes().OfType<ArgumentListSyntax>().Where(arguments => FirstText(arguments) == Attribute);
        return naming.Select(arguments => arguments.Parent!.ToString())
            .Any(call => call.Contains("HtmlString(")
                || call.StartsWith("BeginAddHtmlAttributeValues", StringComparison.Ordinal));
    }

    private static string? FirstText(ArgumentListSyntax arguments) =>
        arguments.Arguments.Select(each => each.Expression).OfType<LiteralExpressionSyntax>().FirstOrDefault()?.Token.ValueText;

    private static string ViewPathOf(SyntaxTree generated)
    {
        var checksum = generated.GetCompilationUnitRoot().GetFirstDirective() as PragmaChecksumDirectiveTriviaSyntax;
        return checksum?.File.ValueText ?? generated.FilePath;
    }

    // Markup has no #line directive, so the place is looked up in the view's own text.
    private static Location? LocationInView(string path, SymbolAnalysisContext context)
    {
        var text = context.Options.AdditionalFiles.FirstOrDefault(file => file.Path == path)?.GetText(context.CancellationToken);
        var start = text?.ToString().IndexOf(Attribute, StringComparison.Ordinal) ?? -1;
        if (start < 0)
        {
            return null;
        }

        var span = new TextSpan(start, Attribute.Length);
        return Location.Create(path, span, text!.Lines.GetLinePositionSpan(span));
    }
}
