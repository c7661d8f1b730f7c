namespace ActionSelectors.Tests.Support;

/// <summary>The headers that real clients send unasked.</summary>
public static class Clients
{
    public const string BrowserAccept = "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,"
        + "image/apng,*/*;q=0.8,application/signed-exchange;v=b3;q=0.7";

    public static IReadOnlyDictionary<string, string[]> Headers { get; } = new Dictionary<string, string[]>
    {
        ["Chromium"] = [BrowserAccept, "Accept-Encoding: gzip, deflate, br, zstd", "Accept-Language: en-US,en;q=0.9"],
        ["curl"] = ["Accept: */*"],
        ["wget"] = ["Accept: */*", "Accept-Encoding: identity"],
        ["Python"] = ["Accept-Encoding: identity"],
        ["Ruby"] = ["Accept: */*", "Accept-Encoding: gzip;q=1.0,deflate;q=0.6,identity;q=0.3"],
    };

    /// <summary>Adds a client's headers to a written request, less those that it has.</summary>
    public static string As(string client, string request) => string.Join(" | ", Headers[client]
        .Where(header => !request.Contains($"| {header.Split(':')[0]}:", StringComparison.OrdinalIgnoreCase))
        .Prepend(request.Contains('|') ? request : request + " | -"));
}
