namespace ActionSelectors.Matching.Requests;

/// <summary>The same as <see cref="Enum.HasFlag"/>, which allocates until the runtime has optimized its caller.</summary>
internal static class Flags
{
    public static bool Has(this Sources all, Sources some) => (all & some) == some;

    public static bool Has(this Spellings all, Spellings some) => (all & some) == some;
}
