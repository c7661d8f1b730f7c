namespace ActionSelectors.Analyzers.Model;

/// <summary>One way to reach an action or a handler.</summary>
internal sealed class Route(IMethodSymbol method, string address, string[] verbs)
{
    public const string AnyVerb = "*";

    public IMethodSymbol Method => method;

    /// <summary>Equal for two routes of one controller or block if they match the same URLs.</summary>
    public string Address => address;

    /// <summary>Two routes rank equal for a request if they share one of these.</summary>
    public string[] Verbs { get; } = verbs.Length > 0 ? [.. verbs.Select(verb => verb.ToUpperInvariant()).Distinct()] : [AnyVerb];

    /// <summary>Where its template is written.</summary>
    public Location? Source { get; set; }

    /// <summary>The parameters of its own template, in upper case.</summary>
    public List<string> Parameters { get; set; } = [];

    /// <summary>Its own template, if the action's name is its URL, as on a conventional route or under <c>[action]</c>.</summary>
    public string? AfterName { get; set; }

    public static IEnumerable<Route> Of(INamedTypeSymbol controller) =>
        Of(controller, controller.GetMembers().OfType<IMethodSymbol>().Where(Controller.IsAction));

    public static IEnumerable<Route> Of(INamedTypeSymbol controller, IEnumerable<IMethodSymbol> actions)
    {
        var prefixes = controller.WithBases().Select(PrefixesOf).FirstOrDefault(templates => templates.Count > 0);
        return actions.SelectMany(action => Of(action, prefixes));
    }

    private static List<string?> PrefixesOf(INamedTypeSymbol type) =>
        [.. type.GetAttributes().Where(IsRoute).Select(TemplateOf)];

    // As MVC combines them: a verb without a template goes with each [Route], or else makes a route of its own.
    private static IEnumerable<Route> Of(IMethodSymbol action, List<string?>? prefixes)
    {
        var name = Controller.NameOf(action).ToUpperInvariant();
        var prefixNamesAction = prefixes?.Exists(Template.NamesAction) ?? true;
        var attributes = RouteAttributesOf(action);
        var routed = attributes.FindAll(attribute => TemplateOf(attribute) is not null);
        var unrouted = attributes.Except(routed).ToList();
        string[] bareVerbs = [.. unrouted.SelectMany(VerbsOf)];
        foreach (var attribute in routed)
        {
            var template = TemplateOf(attribute)!;
            var isRooted = prefixes is null || Template.IsRooted(template);
            var needsName = Template.NamesAction(template) || (prefixNamesAction && !isRooted);
            var address = AddressOf(isRooted, template, attribute.Setting("Order"), needsName ? name : "");

            // A template of parameters alone, such as {id}, only adds to the controller's.
            var followsName = prefixNamesAction && !isRooted && template.StartsWith("{", StringComparison.Ordinal);
            yield return new Route(action, address, IsRoute(attribute) ? bareVerbs : [.. VerbsOf(attribute)])
            {
                Source = attribute.Location(),
                Parameters = Template.ParametersOf(template),
                AfterName = followsName ? Template.ShapeOf(template) : null,
            };
        }

        if (routed.Count == 0 || (bareVerbs.Length > 0 && !routed.Exists(IsRoute)))
        {
            var order = string.Concat(unrouted.Select(attribute => attribute.Setting("Order")));
            var address = AddressOf(isRooted: false, "", order, prefixNamesAction ? name : "");
            yield return new Route(action, address, bareVerbs) { AfterName = prefixNamesAction ? "" : null };
        }
    }

    // An override that has any of these replaces those of the method that it overrides.
    private static List<AttributeData> RouteAttributesOf(IMethodSymbol? action)
    {
        while (action is not null)
        {
            var own = action.GetAttributes().Where(IsRouteOrVerb).ToList();
            if (own.Count > 0)
            {
                return own;
            }

            action = action.OverriddenMethod;
        }

        return [];
    }

    private static string AddressOf(bool isRooted, string template, object? order, string name) =>
        $"{isRooted} {Template.ShapeOf(template)} {order} {name}";

    private static bool IsRoute(AttributeData attribute) => attribute.IsMvc("RouteAttribute");

    private static bool IsRouteOrVerb(AttributeData attribute) =>
        !attribute.HasErrors() && attribute.AttributeClass.Implements("IRouteTemplateProvider", "IActionHttpMethodProvider");

    private static string? TemplateOf(AttributeData attribute)
    {
        if (attribute.IsMvc("AcceptVerbsAttribute"))
        {
            return attribute.Setting("Route") as string;
        }

        return attribute.AttributeClass.Implements("IRouteTemplateProvider")
            ? attribute.Arguments().FirstOrDefault() as string
            : null;
    }

    private static IEnumerable<string> VerbsOf(AttributeData attribute)
    {
        if (attribute.IsMvc("AcceptVerbsAttribute"))
        {
            return attribute.Arguments().OfType<string>();
        }

        return attribute.AttributeClass.Implements("IActionHttpMethodProvider")
            ? [attribute.ShortName().Replace("Http", "")]
            : [];
    }
}
