namespace ActionSelectors.Tests.Support;

/// <summary>The ways in which an app can reach selectors.</summary>
public enum Way
{
    Registered,
    Unregistered,
    UseMvc,
    RegisteredUseMvc,
}

public static class Ways
{
    public static TheoryData<Way> All => [.. Enum.GetValues<Way>()];

    public static TheoryData<Way> EndpointRouting => [Way.Registered, Way.Unregistered];
}
