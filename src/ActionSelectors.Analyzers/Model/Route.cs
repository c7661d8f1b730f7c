using System.Text.RegularExpressions;
using static ActionSelectors.Analyzers.Model.Symbols;

namespace ActionSelectors.Analyzers.Model;

/// <summary>One way to reach an action or a handler.</summary>
/// <remarks><c>address</c>: Equal for two routes of one controller or block if they match the same URLs.</remarks>
/// <remarks><c>verbs</c>: The HTTP methods, or none for any.</remarks>
/// <remarks><c>source</c>: Where its template is written.</remarks>
internal sealed class Route(IMethodSymbol method, string address, string[] verbs, Location? source)
{
    private static readonly Regex ParameterName = new(@"(?<=\{\**)\w+");

    public IMethodSymbol Method => method;

    public string Address => address;

    public Location? Source => source;

    /// <summary>Two routes rank equal for a request if they share one of these.</summary>
    public string[] Verbs { get; } = verbs.Length > 0 ? [.. verbs.Select(verb => verb.ToUpperInvariant()).Distinct()] : ["*"];

    public static string Shape(string template) => ParameterName.Replace(template.Trim('~', '/'), "").ToUpperInvariant();

    public static IEnumerable<Route> Of(INamedTypeSymbol controller)
    {
        var prefixes = controller.WithBases()
            .Select(type => type.GetAttributes().Where(a => a.IsMvc("RouteAttribute")).Select(TemplateOf).ToList())
            .FirstOrDefault(templates => templates.Count > 0);
        var isByName = prefixes?.Exists(NamesAction) ?? true;
        return controller.GetMembers().OfType<IMethodSymbol>().Where(Controller.IsAction)
            .SelectMany(action => Of(action, isByName, isConventional: prefixes is null));
    }

    // As MVC combines them: a verb without a template goes with each [Route], or else makes a route of its own.
    private static IEnumerable<Route> Of(IMethodSymbol action, bool isByName, bool isConventional)
    {
        var attributes = action.InheritedAttributes().Where(attribute => !attribute.HasErrors()).ToList();
        var name = attributes.Find(attribute => attribute.IsMvc("ActionNameAttribute"))?.Arguments().FirstOrDefault() as string
            ?? Less(action.Name, "Async");
        var routed = attributes.FindAll(attribute => TemplateOf(attribute) is not null);
        string[] bare = [.. attributes.Except(routed).SelectMany(VerbsOf)];
        foreach (var attribute in routed)
        {
            var template = TemplateOf(attribute)!;
            var isRooted = isConventional || template.StartsWith("/", StringComparison.Ordinal)
                || template.StartsWith("~/", StringComparison.Ordinal);
            var needsName = NamesAction(template) || (isByName && !isRooted);
            yield return new(
                action,
                $"{isRooted} {Shape(template)} {attribute.Setting("Order")} {(needsName ? name.ToUpperInvariant() : "")}",
                attribute.IsMvc("RouteAttribute") ? bare : [.. VerbsOf(attribute)],
                attribute.Location());
        }

        if (routed.Count == 0 || (bare.Length > 0 && !routed.Exists(attribute => attribute.IsMvc("RouteAttribute"))))
        {
            var order = string.Concat(attributes.Except(routed).Where(a => VerbsOf(a).Any()).Select(a => a.Setting("Order")));
            yield return new(action, $"{false}  {order} {(isByName ? name.ToUpperInvariant() : "")}", bare, null);
        }
    }

    private static bool NamesAction(string? template) => Regex.IsMatch(template ?? "", @"[\[{]action\b", RegexOptions.IgnoreCase);

    private static string? TemplateOf(AttributeData attribute) =>
        attribute.IsMvc("AcceptVerbsAttribute") ? attribute.Setting("Route") as string
        : attribute.AttributeClass.Implements("IRouteTemplateProvider") ? attribute.Arguments().FirstOrDefault() as string
        : null;

    private static IEnumerable<string> VerbsOf(AttributeData attribute) =>
        attribute.IsMvc("AcceptVerbsAttribute") ? attribute.Arguments().OfType<string>()
        : attribute.AttributeClass.Implements("IActionHttpMethodProvider") ? [attribute.ShortName().Replace("Http", "")]
        : [];
}
