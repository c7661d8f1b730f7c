using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A header has an accepted value, as a whole or as an element of a list (RFC 9110, section 5.6.1).</summary>
internal sealed class HeaderCondition(Field header) : Condition(ConditionKind.Value, header)
{
    private readonly ValueList _values = header.Values!;
    private readonly bool _isCookie = header.Name.Equals(HeaderNames.Cookie, StringComparison.OrdinalIgnoreCase);

    public override string? TieBreaker => _values.Exhaustive.Length > 0 ? null : Describe(showValues: true);

    public override Truth Test(RequestValues request, ref Rank rank)
    {
        var sent = request.Header(Fields[0].Name, out var lines);
        return sent == Truth.Yes ? Truths.Of(Closest(lines) is not null) : sent;
    }

    public override long? Score(TieBreak step, RequestValues request)
    {
        if (step is not (TieBreak.CloserValue or TieBreak.EarlierElement))
        {
            return null;
        }

        request.Header(Fields[0].Name, out var lines);
        var closest = Closest(lines);
        return step == TieBreak.CloserValue ? -closest?.Distance : -closest?.Position;
    }

    public override bool IsMoreLiteralThan(Condition other, RequestValues request) =>
        other is HeaderCondition theirs && Fields[0].HasName(theirs.Fields[0].Name)
        && NeedsWholeValue(request) && !theirs.NeedsWholeValue(request);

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

    private static int LengthOfCookie(ReadOnlySpan<char> text) => text.Contains(';') ? text.IndexOf(';') : text.Length;

    private bool NeedsWholeValue(RequestValues request)
    {
        request.Header(Fields[0].Name, out var lines);
        return Closest(lines) is { IsWhole: true };
    }

    private Match? Closest(StringValues lines)
    {
        Match? best = null;
        var position = 0;
        foreach (var line in lines)
        {
            best = ClosestInLine(line ?? "", best, ref position);
        }

        return lines.Count > 1 ? Closer(best, string.Join(", ", (IEnumerable<string?>)lines), position: null) : best;
    }

    private Match? ClosestInLine(string line, Match? best, ref int position)
    {
        var isOneElement = false;
        var start = 0;
        while (start < line.Length)
        {
            var length = _isCookie ? LengthOfCookie(line.AsSpan(start)) : LengthOfElement(line.AsSpan(start));
            var element = new StringSegment(line, start, length).Trim();
            start += length + 1;
            if (element.Length > 0)
            {
                var value = HeaderUtilities.IsQuoted(element) ? HeaderUtilities.UnescapeAsQuotedString(element) : element;
                isOneElement = value.Length == line.Length;
                best = Closer(best, value, position);
                position++;
            }
        }

        return isOneElement ? best : Closer(best, line, position: null);
    }

    // A whole line has no position among the elements, and counts as the first.
    private Match? Closer(Match? best, ReadOnlySpan<char> value, int? position)
    {
        var distance = _values.Distance(value);
        var isCloser = distance < (best?.Distance ?? long.MaxValue);
        return isCloser ? new Match(distance!.Value, position ?? 0, IsWhole: position is null) : best;
    }

    private readonly record struct Match(long Distance, int Position, bool IsWhole);
}
