using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A media type that an action offers, and the range of the <c>Accept</c> header that asks for it.</summary>
/// <param name="Type">The type.</param>
/// <param name="Range">The range.</param>
/// <param name="Position">The range's place in the header.</param>
internal readonly record struct AcceptMatch(MediaTypeHeaderValue Type, MediaTypeHeaderValue Range, int Position)
{
    /// <summary>By quality, then a named range over a wildcard, then the client's order, then the more exact type.</summary>
    public long Score
    {
        get
        {
            var quality = (long)(QualityOf(Range) * 1000);
            var earliness = Math.Max(ushort.MaxValue - Position, 0L);
            var isNamedByBoth = !Range.MatchesAllSubTypes && !Type.MatchesAllSubTypes;
            var exactness = Type.Parameters.Count + (isNamedByBoth ? 1 : 0);
            return (quality << 48) + ((long)SpecificityOf(Range) << 32) + (earliness << 16) + exactness;
        }
    }

    /// <returns>The match, or <see langword="null"/> if the client does not ask for the type.</returns>
    public static AcceptMatch? Of(MediaTypeHeaderValue type, RequestValues request)
    {
        var ranges = request.Accept;
        var position = PositionOfRange(type, ranges, request.TakesAnyType);
        if (position < 0 || QualityOf(ranges[position]) <= 0)
        {
            return null;
        }

        var yieldsToSibling = request.HasSiblingForAnyAccept && PrefersAnother(ranges, position);
        return yieldsToSibling ? null : new AcceptMatch(type, ranges[position], position);
    }

    /// <summary>Of two matches of one wildcard, one that lists it wins, and otherwise the first by the alphabet.</summary>
    public bool WinsWildcardOver(AcceptMatch other)
    {
        if (!Range.MatchesAllSubTypes || Position != other.Position || Same(other.Type.MediaType, Range.MediaType))
        {
            return false;
        }

        return Same(Type.MediaType, Range.MediaType)
            || string.Compare(Type.ToString(), other.Type.ToString(), StringComparison.OrdinalIgnoreCase) < 0;
    }

    private static double QualityOf(MediaTypeHeaderValue range) => range.Quality ?? 1;

    private static int SpecificityOf(MediaTypeHeaderValue range) => range switch
    {
        { MatchesAllTypes: true } => 0,
        { MatchesAllSubTypes: true } => 1,
        _ => 2,
    };

    // A browser that navigates lists text/html first, and then images at the same quality.
    private static bool PrefersAnother(IList<MediaTypeHeaderValue> ranges, int position)
    {
        var quality = QualityOf(ranges[position]);
        for (var i = 0; i < ranges.Count; i++)
        {
            var isEarlierPage = i < position && Same(ranges[i].MediaType, "text/html");
            if (QualityOf(ranges[i]) > quality || (isEarlierPage && QualityOf(ranges[i]) == quality))
            {
                return true;
            }
        }

        return false;
    }

    // The most specific range speaks for a type, so that "text/*, text/csv;q=0" refuses CSV.
    private static int PositionOfRange(MediaTypeHeaderValue type, IList<MediaTypeHeaderValue> ranges, bool takesAnyType)
    {
        var position = -1;
        (bool, int, double) best = default;
        for (var i = 0; i < ranges.Count; i++)
        {
            var range = ranges[i];
            if (!Fits(range, type, takesAnyType) || !HasParametersOf(type, range))
            {
                continue;
            }

            // For an offered wildcard, any range within it will do.
            var weight = type.MatchesAllSubTypes
                ? (!range.MatchesAllTypes, 0, QualityOf(range))
                : (!AsksForMore(range, type), SpecificityOf(range), QualityOf(range));
            if (position < 0 || weight.CompareTo(best) > 0)
            {
                position = i;
                best = weight;
            }
        }

        return position;
    }

    private static bool Fits(MediaTypeHeaderValue range, MediaTypeHeaderValue type, bool takesAnyType)
    {
        if (range.MatchesAllTypes)
        {
            return takesAnyType || type.MatchesAllTypes;
        }

        var subTypeFits = range.MatchesAllSubTypes || type.MatchesAllSubTypes || Same(range.SubType, type.SubType);
        return subTypeFits && Same(range.Type, type.Type);
    }

    /// <summary>Whether the range has a parameter that the type lacks, as in <c>text/html;level=1</c>.</summary>
    private static bool AsksForMore(MediaTypeHeaderValue range, MediaTypeHeaderValue type) =>
        range.Parameters.Count - (range.Quality is null ? 0 : 1) > type.Parameters.Count;

    private static bool HasParametersOf(MediaTypeHeaderValue type, MediaTypeHeaderValue range)
    {
        for (var i = 0; i < type.Parameters.Count; i++)
        {
            var sent = NameValueHeaderValue.Find(range.Parameters, type.Parameters[i].Name);
            if (sent is null || !Same(sent.GetUnescapedValue(), type.Parameters[i].GetUnescapedValue()))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Same(StringSegment left, StringSegment right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);
}
