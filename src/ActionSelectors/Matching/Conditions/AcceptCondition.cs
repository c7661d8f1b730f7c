using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Conditions;

/// <summary>The client accepts one of the media types.</summary>
internal sealed class AcceptCondition(MediaTypeHeaderValue[] types)
    : Condition(ConditionKind.Value, new Field(HeaderNames.Accept, Sources.Headers))
{
    private const int MaxDigit = (1 << 16) - 1;

    public MediaTypeHeaderValue[] Types { get; } = types;

    // A missing header fits */*.
    public override bool NeedsField => false;

    public override string TieBreaker => Describe(showValues: true);

    public override Truth Test(RequestValues request, ref Rank rank) =>
        request.IsPreflight ? Truth.Unknown : Score(TieBreak.Accept, request) is null ? Truth.No : Truth.Yes;

    public override long? Score(TieBreak step, RequestValues request)
    {
        if (step != TieBreak.Accept)
        {
            return null;
        }

        var (ranges, least) = (request.Accept, double.Epsilon);
        for (var i = 0; request.HasPlainSibling && i < ranges.Count; i++)
        {
            least = Math.Max(least, ranges[i].Quality ?? 1);
        }

        long? best = null;
        foreach (var type in Types)
        {
            if (RangeFor(type, ranges) is >= 0 and var index && (ranges[index].Quality ?? 1) is var quality && quality >= least)
            {
                // Last, v=2 wins over a type that says nothing of it.
                var breadth = ranges[index].MatchesAllTypes ? 0L : ranges[index].MatchesAllSubTypes ? 1 : 2;
                var score = ((long)(quality * 1000) << 48) + (breadth << 32) + ((long)Math.Max(MaxDigit - index, 0) << 16)
                    + (type.MatchesAllSubTypes ? 0 : 1 + type.Parameters.Count);
                best = Math.Max(best ?? 0, score);
            }
        }

        return best;
    }

    public override string Describe(bool showValues) =>
        $"an Accept header that asks for {string.Join(" or ", Types.Select(type => $"'{type}'").Order(StringComparer.Ordinal))}";

    public override bool FollowsFrom(Condition other) => other is AcceptCondition accept && accept.Types.All(Types.Contains);

    // The most specific range speaks for a type, so that "text/*, text/csv;q=0" refuses CSV.
    private static int RangeFor(MediaTypeHeaderValue type, IList<MediaTypeHeaderValue> ranges)
    {
        var (found, best) = (-1, -1.0);
        for (var i = 0; i < ranges.Count; i++)
        {
            var range = ranges[i];
            var weight = (range.Quality ?? 1) + (range.MatchesAllSubTypes || type.MatchesAllSubTypes ? 0 : 2);
            if (weight > best && Same(range.Type, type.Type)
                && (range.MatchesAllSubTypes || type.MatchesAllSubTypes || Same(range.SubType, type.SubType))
                && HasParametersOf(type, range))
            {
                (found, best) = (i, weight);
            }
        }

        return found;
    }

    private static bool HasParametersOf(MediaTypeHeaderValue type, MediaTypeHeaderValue range)
    {
        for (var i = 0; i < type.Parameters.Count; i++)
        {
            if (NameValueHeaderValue.Find(range.Parameters, type.Parameters[i].Name) is not { } sent
                || !Same(sent.GetUnescapedValue(), type.Parameters[i].GetUnescapedValue()))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Same(StringSegment left, StringSegment right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);
}
