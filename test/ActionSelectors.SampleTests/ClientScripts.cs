namespace ActionSelectors.SampleTests;

/// <summary>The scripts of the real clients, as npm has installed them.</summary>
public static class ClientScripts
{
    private const string Missing = "The clients are not installed. Run: npm ci --prefix test/clients";

    private static readonly string Folder = Path.Combine(Repository.Root, "test", "clients", "node_modules");

    public static string? SkipReason => Chromium.SkipReason ?? Chromium.SkipUnless(Directory.Exists(Folder), Missing);

    public static string PathOf(string client)
    {
        var file = client switch
        {
            "Turbo" => "@hotwired/turbo/dist/turbo.es2017-umd.js",
            "Unpoly" => "unpoly/unpoly.min.js",
            _ => $"{client.Replace(" ", "")}/dist/htmx.min.js",
        };
        var path = Path.Combine(Folder, file);
        return File.Exists(path) ? path : throw new InvalidOperationException(Missing);
    }
}

/// <summary>A test that needs the browser and the clients.</summary>
public sealed class ClientTheoryAttribute : TheoryAttribute
{
    public ClientTheoryAttribute() => Skip = ClientScripts.SkipReason;
}

/// <inheritdoc cref="ClientTheoryAttribute"/>
public sealed class ClientFactAttribute : FactAttribute
{
    public ClientFactAttribute() => Skip = ClientScripts.SkipReason;
}
