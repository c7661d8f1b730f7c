namespace ActionSelectors.Common;

/// <summary>LINQ's <c>All</c> and <c>Any</c> without a closure. A tie of n actions compares their conditions n² times.</summary>
internal static class Loops
{
    public static bool All<T, TState>(this T[] items, TState state, Func<T, TState, bool> holds)
    {
        foreach (var item in items)
        {
            if (!holds(item, state))
            {
                return false;
            }
        }

        return true;
    }

    public static bool Any<T, TState>(this T[] items, TState state, Func<T, TState, bool> holds)
    {
        foreach (var item in items)
        {
            if (holds(item, state))
            {
                return true;
            }
        }

        return false;
    }
}
