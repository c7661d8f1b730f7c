namespace ActionSelectors.Tests.Support;

public static class Repository
{
    /// <summary>The checkout that the tests were built in.</summary>
    public static string Root { get; } = Above(new DirectoryInfo(AppContext.BaseDirectory));

    private static string Above(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "ActionSelectors.sln")) ? folder.FullName : Above(folder.Parent!);
}
