namespace ActionSelectors.Analyzers.Model;

/// <summary>What all the selectors of a method ask for, as text to compare.</summary>
internal static class Demand
{
    /// <summary>That of a method without selectors.</summary>
    public const string None = "";

    /// <summary>That of <c>[ParametersMatch]</c> on a method without parameters, which always holds.</summary>
    public const string OfNoParameters = "ParametersMatch\n\n\n\n";

    /// <param name="route">The method, and the route by which it is reached.</param>
    /// <param name="matchesParameters">Whether its controller or the app applies <c>[ParametersMatch]</c>.</param>
    public static string Of(Route route, bool matchesParameters)
    {
        var selectors = route.Method.InheritedAttributes().Where(Selector.Is).ToList();
        if (selectors.Count == 0)
        {
            return matchesParameters ? OfNoParameters + Signature.KeyOf(route) : None;
        }

        return Selector.Sorted(selectors.Select(attribute => Selector.Of(attribute)?.KeyOn(route) ?? attribute.ToString()));
    }
}
