using ActionSelectors.Analyzers.Model;

namespace ActionSelectors.Analyzers;

/// <summary>Finds a button's action that has a URL of its own, because <c>[ActionName]</c> was forgotten.</summary>
internal static class UnreachedButtons
{
    public static IEnumerable<Diagnostic> Find(INamedTypeSymbol controller)
    {
        var routes = Route.Of(controller, Controller.AllActionsOf(controller)).Where(route => route.IsConventional).ToList();
        if (routes.Count < 2)
        {
            // No other action could show the form or take its clicks.
            return [];
        }

        var byName = routes.ToLookup(route => Controller.NameOf(route.Method), StringComparer.OrdinalIgnoreCase);
        var unreached =
            routes.FindAll(route => IsNamedAfterButton(route.Method) && byName[Controller.NameOf(route.Method)].Count() == 1);
        var posted = routes.Except(unreached).Where(route => route.Verbs.Contains("POST"));
        var names = string.Join("\n", posted.Select(route => Controller.NameOf(route.Method)).Distinct());
        return from route in unreached
               where SymbolEqualityComparer.Default.Equals(route.Method.ContainingType, controller)
               select Report(route, names);
    }

    private static bool IsNamedAfterButton(IMethodSymbol action)
    {
        var buttons = Selector.On(action).Where(selector => selector.Kind == "Button");
        var firstNames = buttons.Select(button => button.NamesOn(action).First());
        var hasOwnName = firstNames.Contains(Controller.NameOf(action), StringComparer.OrdinalIgnoreCase);
        return hasOwnName && !action.HasMvc("ActionNameAttribute") && Controller.IsUnderstood(action);
    }

    private static Diagnostic Report(Route route, string postedNames)
    {
        var properties = Rules.FixableIf(true).Add(Rules.ActionNames, postedNames);
        if (route.Verbs.Contains(Route.AnyVerb))
        {
            properties = properties.Add(Rules.LacksVerb, "");
        }

        return Diagnostic.Create(Rules.OwnUrl, route.Method.Locations[0], properties, route.Method.Display());
    }
}
