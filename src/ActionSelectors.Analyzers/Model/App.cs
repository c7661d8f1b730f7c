using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ActionSelectors.Analyzers.Model;

/// <summary>
/// What the whole project says about its set-up. It is read from syntax, and only once a diagnostic depends on it, so that
/// each diagnostic belongs to one declaration and the editor can offer its fix.
/// </summary>
internal sealed class App(Compilation compilation)
{
    private const string Register = "AddActionSelectors";

    private static readonly string[] Companions =
        ["ActionSelectors.NSwag", "ActionSelectors.OpenApi", "ActionSelectors.Swashbuckle", "ActionSelectors.Testing"];

    private static readonly string[] Rerouting =
    [
        "Conventions", "IApplicationModelProvider", "IActionDescriptorProvider", "IActionSelector", "MatcherPolicy",
        "EndpointSelector", "AddOData", "SuppressAsyncSuffixInActionNames",
    ];

    private static readonly HashSet<string> Sought = [Register, "MatchParameters", "ActionSelectorOptions", .. Rerouting];

    private readonly Lazy<ILookup<string, SyntaxNode?>> _uses = new(() => compilation.SyntaxTrees
        .SelectMany(tree => tree.GetRoot().DescendantTokens())
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && Sought.Contains(token.ValueText))
        .ToLookup(token => token.ValueText, token => token.Parent));

    // A library does not know its host, and an app may leave its set-up to a library.
    private readonly Lazy<bool> _isSetUpElsewhere = new(() =>
        compilation.Options.OutputKind is not (OutputKind.ConsoleApplication or OutputKind.WindowsApplication)
        || compilation.SourceModule.ReferencedAssemblySymbols.Any(assembly => !Companions.Contains(assembly.Name)
            && assembly.Modules.Any(module => module.ReferencedAssemblies.Any(used => used.Name == Symbols.Ours))));

    public bool NeverRegisters => !_isSetUpElsewhere.Value && !_uses.Value.Contains(Register);

    public bool MayReroute => Rerouting.Any(_uses.Value.Contains);

    public bool SetsMatchParameters => _uses.Value["MatchParameters"].Any(use =>
        use?.FirstAncestorOrSelf<AssignmentExpressionSyntax>()?.Right.IsKind(SyntaxKind.FalseLiteralExpression) == false);

    public bool MayMatchParameters =>
        _isSetUpElsewhere.Value || SetsMatchParameters || _uses.Value.Contains("ActionSelectorOptions")
        || _uses.Value[Register].Any(use => use?.FirstAncestorOrSelf<InvocationExpressionSyntax>() is not { } call
            || call.ArgumentList.Arguments.Any(argument => !OnlyAssigns(argument.Expression)));

    // Anything else might hand the options to code that sets them, such as the configuration binder.
    private static bool OnlyAssigns(ExpressionSyntax configure) =>
        configure is LambdaExpressionSyntax lambda && !lambda.DescendantNodes().OfType<InvocationExpressionSyntax>().Any();
}
