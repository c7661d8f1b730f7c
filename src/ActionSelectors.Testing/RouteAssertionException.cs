namespace ActionSelectors.Testing;

/// <summary>A route test failed. The message names the action that won and why the expected one lost.</summary>
public sealed class RouteAssertionException : Exception
{
    internal RouteAssertionException(string message)
        : base(message)
    {
    }
}
