using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Common;

/// <summary>Reads the <c>Accept</c> header.</summary>
internal static class AcceptHeader
{
    // MediaTypeHeaderValue.TryParseList takes quadratic time over junk. Browsers send less than a twentieth of this.
    private const int MaxLength = 4096;

    /// <returns>Its ranges, or <see langword="null"/> if it is missing or unreadable.</returns>
    public static IList<MediaTypeHeaderValue>? Parse(HttpRequest request)
    {
        var lines = request.Headers.Accept;
        var length = 0;
        foreach (var line in lines)
        {
            length += line?.Length ?? 0;
        }

        return length <= MaxLength && MediaTypeHeaderValue.TryParseList(lines, out var ranges) ? ranges : null;
    }
}
