using ActionSelectors.Analyzers.Model;

namespace ActionSelectors.Analyzers;

/// <summary>Finds a button's action that has a URL of its own, because <c>[ActionName]</c> was forgotten.</summary>
internal static class UnreachedButtons
{
    public static IEnumerable<Diagnostic> Find(INamedTypeSymbol controller)
    {
        var actions = Controller.AllActionsOf(controller);
        if (actions.Count < 2)
        {
            // No other action could show the form or take its clicks.
            return [];
        }

        var byName = actions.ToLookup(Controller.NameOf, StringComparer.OrdinalIgnoreCase);
        var all = Route.Of(controller, actions).ToList();
        var routes = all.FindAll(route => route.AfterName is not null);
        var unreached = routes.FindAll(route => IsUnnamedButton(route.Method) && byName[NameOf(route)].Count() == 1);
        unreached.RemoveAll(route => !IsNamedAfterButton(route.Method) && !all.Exists(other => IsOtherPost(other, route)));

        // Any of the others may be where the form posts, so the fix offers each.
        var offered = routes.Except(unreached).ToLookup(route => route.AfterName, NameOf);
        return from route in unreached
               where SymbolEqualityComparer.Default.Equals(route.Method.ContainingType, controller)
               select Report(route, offered[route.AfterName].Distinct());
    }

    private static string NameOf(Route route) => Controller.NameOf(route.Method);

    // Without one, the form can only be meant for the button's own URL.
    private static bool IsOtherPost(Route other, Route route) =>
        !SymbolEqualityComparer.Default.Equals(other.Method, route.Method)
            && other.Verbs.Any(verb => verb is "POST" or Route.AnyVerb);

    private static bool IsNamedAfterButton(IMethodSymbol action)
    {
        var names = Selector.On(action).Where(selector => selector.Kind == "Button").SelectMany(button => button.NamesOn(action));
        return names.Contains(Symbols.WithoutSuffix(action.Name, "Async"), StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsUnnamedButton(IMethodSymbol action)
    {
        var hasButton = action.InheritedAttributes().Any(attribute => attribute.IsOurs("ButtonAttribute"));
        return hasButton && !action.HasMvc("ActionNameAttribute") && Controller.IsUnderstoodButFor(action, Selector.Is);
    }

    private static Diagnostic Report(Route route, IEnumerable<string> names)
    {
        var properties = Rules.FixableWith(names);
        if (route.Verbs.Contains(Route.AnyVerb))
        {
            properties = properties.Add(Rules.LacksVerb, "");
        }

        return Diagnostic.Create(Rules.OwnUrl, route.Method.Locations[0], properties, route.Method.Display());
    }
}
