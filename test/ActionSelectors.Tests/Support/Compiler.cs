using Microsoft.CodeAnalysis;

namespace ActionSelectors.Tests.Support;

public static class Compiler
{
    /// <summary>Every assembly that the tests can load.</summary>
    public static MetadataReference[] References { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];
}
