using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ActionSelectors.Analyzers.Model;

/// <summary>
/// What the whole project says about its set-up. It is read from syntax, and only once a diagnostic depends on it, so that
/// each diagnostic belongs to one declaration and the editor can offer its fix.
/// </summary>
internal sealed class App
{
    private const string Register = "AddActionSelectors";
    private const string Conventions = "Conventions";

    private static readonly string[] Rerouting =
    [
        "IApplicationModelProvider", "IActionDescriptorProvider", "IActionSelector", "MatcherPolicy", "EndpointSelector",
        "AddOData", "SuppressAsyncSuffixInActionNames",
    ];

    private static readonly string[] AddingMvc = ["AddControllers", "AddControllersWithViews", "AddMvc", "AddMvcCore"];
    private static readonly string[] MakingHost =
        ["CreateBuilder", "CreateSlimBuilder", "CreateEmptyBuilder", "CreateDefaultBuilder"];

    private static readonly HashSet<string> Sought =
        [Register, Conventions, "MatchParameters", "ActionSelectorOptions", .. Rerouting, .. AddingMvc, .. MakingHost];

    private readonly Compilation _compilation;
    private readonly Lazy<ILookup<string, SyntaxNode>> _uses;
    private readonly Lazy<bool> _isSetUpElsewhere;
    private readonly Lazy<bool> _hasMvcConventions;

    public App(Compilation compilation)
    {
        _compilation = compilation;
        _uses = new(FindUses);
        _isSetUpElsewhere = new(() => Libraries.MaySetUp(compilation, hasOwnHost: MakingHost.Any(Uses.Contains)));
        _hasMvcConventions = new(() => Uses[Conventions].Any(MayBeMvcConventions));
    }

    public bool NeverRegisters => !_isSetUpElsewhere.Value && !Uses.Contains(Register);

    public bool AddsMvc => AddingMvc.Any(Uses.Contains);

    public bool MayReroute => Rerouting.Any(Uses.Contains) || _hasMvcConventions.Value;

    public bool SetsMatchParameters => Uses["MatchParameters"].Any(IsSwitchedOn);

    public bool MayMatchParameters =>
        _isSetUpElsewhere.Value
        || SetsMatchParameters
        || Uses.Contains("ActionSelectorOptions")
        || Uses[Register].Any(MayPassOptionsOn);

    private ILookup<string, SyntaxNode> Uses => _uses.Value;

    private static bool IsSwitchedOn(SyntaxNode use) =>
        use.FirstAncestorOrSelf<AssignmentExpressionSyntax>()?.Right.IsKind(SyntaxKind.FalseLiteralExpression) == false;

    private static bool MayPassOptionsOn(SyntaxNode registration)
    {
        var call = registration.FirstAncestorOrSelf<InvocationExpressionSyntax>();
        return call is null || !call.ArgumentList.Arguments.All(OnlyAssigns);
    }

    // Anything else might hand the options to code that sets them, such as the configuration binder.
    private static bool OnlyAssigns(ArgumentSyntax configure) =>
        configure.Expression is LambdaExpressionSyntax lambda
        && !lambda.DescendantNodes().OfType<InvocationExpressionSyntax>().Any();

    private ILookup<string, SyntaxNode> FindUses()
    {
        var tokens = _compilation.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantTokens());
        var sought = tokens.Where(token => token.IsKind(SyntaxKind.IdentifierToken) && Sought.Contains(token.ValueText));
        return sought.ToLookup(token => token.ValueText, token => token.Parent!);
    }

    // Razor Pages and Entity Framework have conventions too. Those of API versioning can set actions apart.
    private bool MayBeMvcConventions(SyntaxNode use)
    {
#pragma warning disable RS1030 // It binds a handful of names, once for the compilation.
        var symbol = _compilation.GetSemanticModel(use.SyntaxTree).GetSymbolInfo(use).Symbol;
#pragma warning restore RS1030
        var owner = (symbol as IPropertySymbol)?.ContainingType;
        return owner.Is(Symbols.Mvc, "MvcOptions") || owner?.Name.Contains("Versioning") == true;
    }
}
