using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ActionSelectors.Tests.Support;

public static class Compiler
{
    /// <summary>Every assembly that the tests can load.</summary>
    public static MetadataReference[] References { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Compiles classes, for controllers that a test makes up.</summary>
    public static Type[] TypesOf(string source)
    {
        const string Usings = """
            using System; using ActionSelectors; using Microsoft.AspNetCore.Antiforgery; using Microsoft.AspNetCore.Authorization;
            using Microsoft.AspNetCore.Http; using Microsoft.AspNetCore.Mvc;
            """;
        var compilation = CSharpCompilation.Create(
            $"Generated{Guid.NewGuid():N}", [CSharpSyntaxTree.ParseText(Usings + source)], References,
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        Assert.DoesNotContain(compilation.Emit(image).Diagnostics, each => each.Severity == DiagnosticSeverity.Error);
        return Assembly.Load(image.ToArray()).GetExportedTypes();
    }

    public static Type[] ControllersOf(string source) =>
        Array.FindAll(TypesOf(source), type => type.Name.EndsWith("Controller", StringComparison.Ordinal));
}
