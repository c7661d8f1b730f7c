using System.Text.Json;
using Microsoft.Extensions.FileProviders;

namespace ActionSelectors.Tests.Support;

/// <summary>Maps <c>/a.txt</c> with a gzip variant, as publishing an app does.</summary>
public static class StaticAssets
{
    private static readonly Lazy<string> Manifest = new(Write);

    public static void Map(WebApplication web)
    {
        web.Environment.WebRootFileProvider = new PhysicalFileProvider(Path.GetDirectoryName(Manifest.Value)!);
        web.MapStaticAssets(Manifest.Value);
    }

    private static string Write()
    {
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "assets")).FullName;
        File.WriteAllText(Path.Combine(folder, "a.txt"), "text");
        File.WriteAllText(Path.Combine(folder, "a.txt.gz"), "gzip");
        object[] gzip = [new { Name = "Content-Encoding", Value = "gzip", Quality = "0.5" }];
        var manifest =
            new { Version = 1, ManifestType = "Publish", Endpoints = new[] { Asset("a.txt", []), Asset("a.txt.gz", gzip) } };
        var path = Path.Combine(folder, "endpoints.json");
        File.WriteAllText(path, JsonSerializer.Serialize(manifest));
        return path;
    }

    private static object Asset(string file, object[] selectors) => new
    {
        Route = "a.txt",
        AssetFile = file,
        Selectors = selectors,
        EndpointProperties = Array.Empty<object>(),
        ResponseHeaders = new[]
        {
            new { Name = "Content-Length", Value = "4" },
            new { Name = "Content-Type", Value = "text/plain" },
            new { Name = "ETag", Value = $"\"{file}\"" },
            new { Name = "Last-Modified", Value = "Thu, 01 Jan 2026 00:00:00 GMT" },
        },
    };
}
