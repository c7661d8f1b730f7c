using System.Text.RegularExpressions;
using ActionSelectors.Analyzers.Model;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ActionSelectors.Analyzers;

/// <summary>Finds an <c>asp-button</c> that no tag helper takes, from the class that Razor generates.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class TagHelperAnalyzer : DiagnosticAnalyzer
{
    private const string Attribute = "asp-button";

    private const string AddHelper = "Add '@addTagHelper *, ActionSelectors' to the _ViewImports.cshtml of its folder or area";
    private const string OtherElement = "asp-button goes on button and input";

    // Razor writes the page in pieces, so an attribute with code in it is a gap in the tag.
    private static readonly Regex InTag = new(@"<(?<tag>\w+)\b(""[^""]*""|'[^']*'|[^<>""'])*?\s" + Attribute + @"\s*=");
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
        if (!view.Extends(Symbols.Mvc + ".Razor", "RazorPageBase"))
        {
            return;
        }

        foreach (var code in view.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(context.CancellationToken)))
        {
            var tags = TagsInPlainMarkup(code).Concat(TagsBesideOtherTagHelper(code)).ToList();
            var lacksHelper = !HasTagHelper(view) && tags.Exists(IsButton);
            if (lacksHelper || !tags.TrueForAll(IsButton))
            {
                var path = ViewPathOf(code.SyntaxTree);
                var location = LocationInView(path, context) ?? view.Locations[0];
                var cure = lacksHelper ? AddHelper : OtherElement;
                context.ReportDiagnostic(Diagnostic.Create(Rules.MissingTagHelper, location, Path.GetFileName(path), cure));
            }
        }
    }

    // Razor declares a field for each tag helper that a view uses.
    private static bool HasTagHelper(INamedTypeSymbol view) =>
        view.GetMembers().OfType<IFieldSymbol>().Any(field => field.Type.Is(Symbols.Ours, "ButtonTagHelper"));

    private static bool IsButton(string? tag) => tag?.ToUpperInvariant() is null or "BUTTON" or "INPUT";

    private static IEnumerable<string?> TagsInPlainMarkup(SyntaxNode code)
    {
        var pieces = code.DescendantNodes().OfType<InvocationExpressionSyntax>().Select(MarkupOf);
        var markup = string.Concat(pieces);
        return markup.Contains(Attribute)
            ? InTag.Matches(Comment.Replace(markup, "")).Cast<Match>().Select(match => match.Groups["tag"].Value)
            : [];
    }

    private static string MarkupOf(InvocationExpressionSyntax call) =>
        (call.Expression as IdentifierNameSyntax)?.Identifier.Text switch
        {
            "WriteLiteral" => FirstText(call.ArgumentList) ?? "",
            "BeginWriteAttribute" => $" {FirstText(call.ArgumentList)}=x",
            _ => "",
        };

    // An attribute that no tag helper binds is kept as HtmlString, or built by BeginAddHtmlAttributeValues.
    private static IEnumerable<string?> TagsBesideOtherTagHelper(SyntaxNode code) =>
        from arguments in code.DescendantNodes().OfType<ArgumentListSyntax>()
        where FirstText(arguments) == Attribute
        let call = arguments.Parent!.ToString()
        where call.Contains("HtmlString(") || call.StartsWith("BeginAddHtmlAttributeValues", StringComparison.Ordinal)
        from use in UsesOf(arguments, code)
        select TagAround(use);

    // Razor keeps a constant attribute in a field of the view.
    private static IEnumerable<SyntaxNode> UsesOf(SyntaxNode attribute, SyntaxNode code)
    {
        var field = attribute.FirstAncestorOrSelf<FieldDeclarationSyntax>()?.Declaration.Variables[0].Identifier.Text;
        return field is null ? [attribute] : code.DescendantNodes().OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.Text == field);
    }

    // An element with tag helpers starts with a statement that calls Begin("a", ...).
    private static string? TagAround(SyntaxNode use)
    {
        var statement = use.FirstAncestorOrSelf<StatementSyntax>();
        var earlier =
            statement?.Parent?.ChildNodes().TakeWhile(each => each != statement).OfType<ExpressionStatementSyntax>() ?? [];
        var calls =
            earlier.Select(each => (each.Expression as AssignmentExpressionSyntax)?.Right).OfType<InvocationExpressionSyntax>();
        var begin =
            calls.LastOrDefault(call => call.Expression is MemberAccessExpressionSyntax { Name.Identifier.Text: "Begin" });
        return begin is null ? null : FirstText(begin.ArgumentList);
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
