using ActionSelectors.Analyzers.Model;

namespace ActionSelectors.Analyzers;

/// <summary>Finds a plain action that routing prefers to one with selectors, because it names a host or a content type.</summary>
internal static class PreferredActions
{
    public static IEnumerable<Diagnostic> Find(IEnumerable<Route> sameUrl, App app)
    {
        var routes = sameUrl.Where(route => Controller.IsUnderstoodButFor(route.Method, IsPreference)).ToList();
        var preferred = routes.FindAll(route => PreferencesOf(route).Any() && IsPlain(route.Method, app));
        return from plain in preferred
               from preference in PreferencesOf(plain)
               from selected in routes
               where selected.Verbs.Intersect(plain.Verbs).Any() && Loses(selected, preference)
               select Report(selected, plain, preference);
    }

    private static bool IsHost(AttributeData attribute) =>
        attribute.AttributeClass.Is("Microsoft.AspNetCore.Routing", "HostAttribute");

    private static bool IsPreference(AttributeData attribute) =>
        IsHost(attribute) || attribute.AttributeClass.Is(Symbols.Mvc, "ConsumesAttribute");

    private static IEnumerable<AttributeData> PreferencesOf(Route route) =>
        route.Method.InheritedAttributes().Concat(route.Method.ContainingType.InheritedAttributes()).Where(IsPreference);

    private static bool IsPlain(IMethodSymbol action, App app)
    {
        var mayMatchParameters = Controller.MatchesParameters(action.ContainingType) || app.MayMatchParameters;
        return Selector.On(action).Count == 0 && (action.Parameters.IsEmpty || !mayMatchParameters);
    }

    private static bool Loses(Route selected, AttributeData preference)
    {
        var selectors = Selector.On(selected.Method);
        if (selectors.Count == 0 || PreferencesOf(selected).Any())
        {
            return false;
        }

        if (IsHost(preference))
        {
            return true;
        }

        var types = string.Join(",", preference.Arguments().OfType<string>()).ToUpperInvariant();
        var sharesJson = !selectors.Exists(selector => selector.NeedsJson) || types.Contains("JSON");
        var sharesForm = !selectors.Exists(selector => selector.NeedsForm) || types.Contains("FORM");
        return sharesJson && sharesForm;
    }

    private static Diagnostic Report(Route selected, Route plain, AttributeData preference) => Diagnostic.Create(
        Rules.NeverWins,
        selected.Method.Locations[0],
        selected.Method.Display(),
        "loses requests that its selectors match",
        $"{plain.Method.Display()} goes first, since it has [{preference.ShortName()}]",
        $"Give both the same [{preference.ShortName()}], or give the second a selector");
}
