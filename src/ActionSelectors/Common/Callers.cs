using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Common;

/// <summary>Tells a person at a browser from a program.</summary>
internal static class Callers
{
    public static bool IsProgram(HttpRequest request) =>
        string.Equals(request.Headers.XRequestedWith, "XMLHttpRequest", StringComparison.OrdinalIgnoreCase)
        || (PageOrJson(request) is { } best && IsJson(best));

    /// <summary>A client that takes anything, as curl does, is neither this nor a program.</summary>
    public static bool IsBrowser(HttpRequest request) =>
        !IsProgram(request) && PageOrJson(request) is { MatchesAllSubTypes: false };

    public static bool IsJson(MediaTypeHeaderValue type) =>
        type.SubType.Equals("json", StringComparison.OrdinalIgnoreCase)
        || type.Suffix.Equals("json", StringComparison.OrdinalIgnoreCase);

    // By quality, then a named type over a wildcard, then the client's order.
    private static MediaTypeHeaderValue? PageOrJson(HttpRequest request)
    {
        var ranges = AcceptHeader.Parse(request) ?? [];
        var accepted = ranges.Where(type => type.Quality != 0 && (IsJson(type) || FitsPage(type)));
        return accepted.OrderByDescending(type => type.Quality ?? 1).ThenBy(type => type.MatchesAllSubTypes).FirstOrDefault();
    }

    private static bool FitsPage(MediaTypeHeaderValue range) =>
        new MediaTypeHeaderValue("text/html").IsSubsetOf(new(range.MediaType));
}
