namespace ActionSelectors.Testing;

/// <summary>Placeholders for the arguments of an expected call.</summary>
public static class RouteArg
{
    /// <summary>Stands for an argument whose value does not matter.</summary>
    /// <typeparam name="T">The parameter's type.</typeparam>
    /// <returns>The type's default value, which is never used.</returns>
    public static T Any<T>() => default!;
}
