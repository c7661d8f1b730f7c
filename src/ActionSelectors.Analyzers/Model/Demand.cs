namespace ActionSelectors.Analyzers.Model;

/// <summary>What all the selectors of a method ask for, as text to compare.</summary>
internal static class Demand
{
    /// <summary>That of <c>[ParametersMatch]</c> on a method without parameters, which always holds.</summary>
    public const string OfNoParameters = "ParametersMatch\n\n\n\n";

    /// <remarks><c>matchesParameters</c>: Whether its controller or the app applies <c>[ParametersMatch]</c>.</remarks>
    /// <returns>Empty for a method that asks for nothing.</returns>
    public static string Of(IMethodSymbol method, bool matchesParameters)
    {
        var keys = method.InheritedAttributes().Where(Selector.Is)
            .Select(attribute => Selector.Of(attribute)?.KeyOn(method) ?? attribute.ToString())
            .ToList();
        return keys.Count == 0 && matchesParameters ? OfNoParameters + Selector.ParametersKey(method) : Selector.Sorted(keys);
    }
}
