namespace ActionSelectors.Analyzers.Model;

/// <summary>Tells whether code outside the project may register the package or set its options.</summary>
internal static class Libraries
{
    private static readonly string[] Companions =
        ["ActionSelectors.NSwag", "ActionSelectors.OpenApi", "ActionSelectors.Swashbuckle", "ActionSelectors.Testing"];

    private static readonly string[] FrameworkRoots = ["System", "Microsoft", "netstandard", "mscorlib", "WindowsBase"];

    public static bool MaySetUp(Compilation compilation, bool hasOwnHost)
    {
        // A library does not know its host.
        var isApp = compilation.Options.OutputKind is OutputKind.ConsoleApplication or OutputKind.WindowsApplication;
        return !isApp || compilation.SourceModule.ReferencedAssemblySymbols.Any(library => MaySetUp(library, hasOwnHost));
    }

    private static bool MaySetUp(IAssemblySymbol library, bool hasOwnHost)
    {
        if (library.Name == Symbols.Ours || Companions.Contains(library.Name))
        {
            return false;
        }

        var used = library.Modules.SelectMany(module => module.ReferencedAssemblies).Select(assembly => assembly.Name).ToList();
        if (used.Contains(Symbols.Ours))
        {
            return true;
        }

        // The compiler sees another project through its reference assembly, which lists only what its signatures use.
        var hidesItsCalls = library.GetAttributes().Any(attribute => attribute.ShortName() == "ReferenceAssembly");
        var isFramework = FrameworkRoots.Contains(library.Name.Split('.')[0]);
        var canReachServices = !hasOwnHost || used.Exists(IsHosting);
        return hidesItsCalls && !isFramework && canReachServices;
    }

    private static bool IsHosting(string assembly) =>
        assembly.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal)
        || assembly.StartsWith("Microsoft.Extensions.DependencyInjection", StringComparison.Ordinal)
        || assembly.StartsWith("Microsoft.Extensions.Hosting", StringComparison.Ordinal);
}
