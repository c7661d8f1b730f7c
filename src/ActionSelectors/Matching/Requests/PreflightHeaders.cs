using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Requests;

/// <summary>What a CORS preflight tells of the headers of the request that will follow.</summary>
internal static class PreflightHeaders
{
    // Browsers send these without announcing them.
    private static readonly string[] Unannounced =
    [
        "Accept", "Cache-Control", "Connection", "Content-", "Cookie", "DNT", "Host", "If-", "Origin", "Pragma", "Priority",
        "Range", "Referer", "Sec-", "User-Agent", "X-Forwarded-",
    ];

    public static string[] Announced(HttpRequest preflight) =>
        preflight.Headers.GetCommaSeparatedValues(HeaderNames.AccessControlRequestHeaders);

    public static Truth WillHave(HttpRequest preflight, string name)
    {
        if (Announced(preflight).Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            return Truth.Yes;
        }

        var needsNoAnnouncement = Unannounced.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        return needsNoAnnouncement || preflight.Headers.ContainsKey(name) ? Truth.Unknown : Truth.No;
    }
}
