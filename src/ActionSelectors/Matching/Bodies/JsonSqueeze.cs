namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// Shortens what <c>Utf8JsonReader</c> has checked but not consumed. It wants each token whole, together with the comma, spaces
/// and comments before it, so a long one would grow the window.
/// </summary>
internal static class JsonSqueeze
{
    /// <summary>A string or a run of digits keeps at least this much of its start. No selector asks for a longer name.</summary>
    public const int KeptBytes = 1024;

    /// <summary>The characters that are sure to fit in <see cref="KeptBytes"/>, even if each is escaped.</summary>
    public const int KeptCharacters = KeptBytes / LongestEscape;

    private const int LongestEscape = 6;

    // Enough for a surrogate pair's escapes, which the next read may complete.
    private const int OpenEnd = 2 * LongestEscape;

    /// <param name="bytes">The unconsumed bytes. They are changed in place.</param>
    /// <param name="keepsValue">Whether a string or a number must stay whole.</param>
    /// <returns>Their new length.</returns>
    public static int Apply(Span<byte> bytes, bool keepsValue)
    {
        var length = 0;
        for (var rest = bytes; !rest.IsEmpty;)
        {
            var (end, dropped) = NextRun(rest, keepsValue);
            var run = rest[..end];
            Keep(run[..dropped.Start], bytes, ref length);
            Keep(run[dropped.End..], bytes, ref length);
            rest = rest[end..];
        }

        return length;
    }

    private static void Keep(ReadOnlySpan<byte> part, Span<byte> bytes, ref int length)
    {
        part.CopyTo(bytes[length..]);
        length += part.Length;
    }

    private static (int End, Range Dropped) NextRun(ReadOnlySpan<byte> bytes, bool keepsValue)
    {
        var kept = keepsValue ? int.MaxValue : KeptBytes + 1;
        return (char)bytes[0] switch
        {
            '"' => StringRun(bytes, kept),
            '/' => CommentRun(bytes),
            >= '0' and <= '9' => Run(bytes, bytes.IndexOfAnyExceptInRange((byte)'0', (byte)'9'), kept),
            ' ' or '\t' or '\r' or '\n' => Run(bytes, bytes.IndexOfAnyExcept(" \t\r\n"u8), kept: 0),
            _ => (1, default),
        };
    }

    // The last byte stays, so that a space still ends the token before it.
    private static (int End, Range Dropped) Run(ReadOnlySpan<byte> bytes, int end, int kept)
    {
        var length = end < 0 ? bytes.Length : end;
        return (length, Math.Min(kept, length - 1)..(length - 1));
    }

    private static (int End, Range Dropped) CommentRun(ReadOnlySpan<byte> bytes)
    {
        const int Opener = 2;
        if (bytes.Length <= Opener)
        {
            return (bytes.Length, default);
        }

        var isBlock = bytes[1] == '*';
        var closer = isBlock ? bytes[Opener..].IndexOf("*/"u8) : bytes[Opener..].IndexOfAny("\r\n"u8);
        if (closer < 0)
        {
            return Run(bytes, -1, Opener);
        }

        // The reader has consumed every whole value, so a closed comment separates no two of them.
        var end = Opener + closer + (isBlock ? 2 : 1);
        return (end, ..end);
    }

    private static (int End, Range Dropped) StringRun(ReadOnlySpan<byte> bytes, int kept)
    {
        var firstCut = 0;
        var lastCut = 0;
        var next = 1;
        while (next < bytes.Length && bytes[next] != '"')
        {
            if (next > kept && next < bytes.Length - OpenEnd && StartsCharacter(bytes[next..]))
            {
                firstCut = firstCut == 0 ? next : firstCut;
                lastCut = next;
            }

            next += LengthOfUnit(bytes[next..]);
        }

        return (Math.Min(next + 1, bytes.Length), firstCut..lastCut);
    }

    private static int LengthOfUnit(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'\\', (byte)'u', ..] => LongestEscape,
        [(byte)'\\', ..] => 2,
        _ => 1,
    };

    // A cut inside a character would leave a string that cannot be decoded.
    private static bool StartsCharacter(ReadOnlySpan<byte> bytes)
    {
        var continuesUtf8 = (bytes[0] & 0xC0) == 0x80;
        var isLowSurrogate = bytes.StartsWith("\\u"u8) && (bytes[2] | 0x20) == 'd' && (bytes[3] | 0x20) >= 'c';
        return !continuesUtf8 && !isLowSurrogate;
    }
}
