using System.Runtime.CompilerServices;

namespace ActionSelectors.Tests.Support;

/// <summary>Gives this process's buffered bodies a folder of their own, so that tests can count them.</summary>
internal static class TemporaryFolder
{
    public static string Location { get; } = Directory.CreateTempSubdirectory("ActionSelectors").FullName;

    [ModuleInitializer]
    public static void Use()
    {
        Environment.SetEnvironmentVariable("ASPNETCORE_TEMP", Location);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(Location, recursive: true);
    }
}
