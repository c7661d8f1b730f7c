namespace ActionSelectors.Matching.Bodies;

/// <summary>Keeps a long string that no selector asks about from growing the window. Utf8JsonReader wants each whole.</summary>
internal static class JsonStrings
{
    /// <summary>In bytes. A longer property name is none that a selector asks about.</summary>
    public const int LongestName = 1024;

    private const int LongestEscape = 6;

    /// <summary>If the window starts with an unfinished string, drops the part of it that the reader has checked.</summary>
    public static void ShortenOpenString(BodyWindow window)
    {
        var bytes = window.Bytes;
        var quote = bytes.IndexOfAnyExcept(" \t\r\n,"u8);
        if (quote < 0 || bytes[quote] != '"')
        {
            return;
        }

        // What stays is filler, and too long to be taken for a name.
        var start = quote + 1;
        var cut = FindCut(bytes, start);
        var filler = cut - (LongestName + 1);
        if (filler > start)
        {
            bytes[..start].CopyTo(bytes[(filler - start)..]);
            bytes[filler..cut].Fill((byte)'_');
            window.Consume(filler - start);
        }
    }

    /// <returns>A place near the end that is not inside an escape, or zero if the string ends before it.</returns>
    private static int FindCut(ReadOnlySpan<byte> bytes, int start)
    {
        var cut = start;
        var last = bytes.Length - LongestEscape;
        while (cut < last)
        {
            var next = bytes[cut..last].IndexOfAny("\\\""u8);
            if (next < 0)
            {
                return last;
            }

            cut += next;
            if (bytes[cut] == '"')
            {
                return 0;
            }

            cut += bytes[cut + 1] == 'u' ? LongestEscape : 2;
        }

        return cut;
    }
}
