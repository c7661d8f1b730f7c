using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A header has an accepted value, as a whole or as an element of a list (RFC 9110, section 5.6.1).</summary>
internal sealed class HeaderCondition(Field header) : Condition(ConditionKind.Value, header)
{
    private readonly ValueList _values = header.Values!;

    public override string? TieBreaker => _values.Exhaustive.Length > 0 ? null : Describe(showValues: true);

    public override Truth Test(RequestValues request, ref Rank rank) =>
        request.Header(Fields[0].Name, out var lines) is var sent && sent == Truth.Yes && Closest(lines) is null
            ? Truth.No
            : sent;

    public override long? Score(TieBreak step, RequestValues request) =>
        step is TieBreak.CloserValue or TieBreak.EarlierElement
        && request.Header(Fields[0].Name, out var lines) == Truth.Yes && Closest(lines) is var (distance, position)
            ? -(step == TieBreak.CloserValue ? distance : position)
            : null;

    private static int LengthOfElement(ReadOnlySpan<char> text)
    {
        var isQuoted = false;
        for (var i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case ',' when !isQuoted:
                    return i;
                case '"':
                    isQuoted = !isQuoted;
                    break;
                case '\\' when isQuoted:
                    i++;
                    break;
            }
        }

        return text.Length;
    }

    private (long Distance, int Position)? Closest(StringValues lines)
    {
        (long Distance, int Position)? best = null;
        var position = 0;
        foreach (var line in lines)
        {
            var isOneElement = false;
            for (var start = 0; start < line?.Length;)
            {
                var length = LengthOfElement(line.AsSpan(start));
                var element = new StringSegment(line, start, length).Trim();
                if (element.Length > 0)
                {
                    element = HeaderUtilities.IsQuoted(element) ? HeaderUtilities.UnescapeAsQuotedString(element) : element;
                    isOneElement = element.Length == line.Length;
                    Offer(element, position++);
                }

                start += length + 1;
            }

            if (!isOneElement)
            {
                Offer(line, 0);
            }
        }

        if (lines.Count > 1)
        {
            Offer(string.Join(", ", (IEnumerable<string?>)lines), 0);
        }

        return best;

        void Offer(ReadOnlySpan<char> value, int at)
        {
            if (_values.Distance(value) is { } distance && !(best?.Distance <= distance))
            {
                best = (distance, at);
            }
        }
    }
}
