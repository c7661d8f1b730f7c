using System.Text;
using System.Text.Json;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Bodies;

/// <summary>One streaming pass over a JSON body, which checks all of it and keeps only the properties asked about.</summary>
internal sealed class JsonScan(JsonPath root, JsonReaderOptions options)
{
    private const int LongestName = 1024;
    private const int LongString = 4096;

    private readonly List<(JsonPath Path, JsonTokenType Kind, string? Text)> _found = new(2);
    private JsonReaderState _state = new(options);
    private JsonPath _inside = root;
    private JsonPath? _awaited;
    private BodyError? _error;

    /// <summary>Finds a property that is not <c>null</c>. An object or an array has no text.</summary>
    public bool TryGet(string path, out string? text)
    {
        foreach (var found in _found)
        {
            if (found.Kind != JsonTokenType.Null && found.Path.Text.Equals(path, StringComparison.OrdinalIgnoreCase))
            {
                text = found.Text;
                return true;
            }
        }

        text = null;
        return false;
    }

    public async ValueTask<BodyError?> RunAsync(Stream body, string? contentType)
    {
        var encoding = EncodingOf(contentType);
        await using var transcoded = encoding is null ? null : Encoding.CreateTranscodingStream(body, encoding, Encoding.UTF8);
        using var window = new BodyWindow(transcoded ?? body);
        await window.ReadAsync();

        // An empty body is no JSON body, whatever its content type says.
        if (window.Bytes.IsEmpty)
        {
            return null;
        }

        window.Consume(window.Bytes.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0);
        for (Scan(window); !window.IsLast && _error is null; Scan(window))
        {
            await window.ReadAsync();
        }

        return _error;
    }

    private static Encoding? EncodingOf(string? contentType) =>
        contentType?.Contains("charset", StringComparison.OrdinalIgnoreCase) == true
        && !contentType.EndsWith("charset=utf-8", StringComparison.OrdinalIgnoreCase)
        && MediaTypeHeaderValue.Parse(contentType).Charset is { HasValue: true } charset
        && Encoding.GetEncoding(HeaderUtilities.RemoveQuotes(charset).ToString()) is { CodePage: not 65001 } other
            ? other
            : null;

    // The reader wants each string whole. It has checked what there is of this one, so that part can go.
    private static void ShortenOpenString(BodyWindow window)
    {
        var bytes = window.Bytes;
        var quote = bytes.IndexOfAnyExcept(" \t\r\n,"u8);
        if (quote < 0 || bytes[quote] != '"')
        {
            return;
        }

        // The cut must not fall inside an escape, whose longest form has six bytes.
        var (cut, last) = (quote + 1, bytes.Length - 6);
        while (cut < last)
        {
            var next = bytes[cut..last].IndexOfAny("\\\""u8);
            if (next >= 0 && bytes[cut + next] == '"')
            {
                return;
            }

            cut = next < 0 ? last : cut + next + (bytes[cut + next + 1] == 'u' ? 6 : 2);
        }

        // What stays is too long to be taken for a name that is asked about.
        var kept = quote + 1 + LongestName + 1;
        if (cut > kept)
        {
            bytes[..(quote + 1)].CopyTo(bytes[(cut - kept)..]);
            bytes[(cut - LongestName - 1)..cut].Fill((byte)'_');
            window.Consume(cut - kept);
        }
    }

    private void Scan(BodyWindow window)
    {
        var reader = new Utf8JsonReader(window.Bytes, window.IsLast, _state);
        while (_error is null && reader.Read())
        {
            if (_awaited is not null)
            {
                Keep(ref reader, _awaited);
            }
            else if (reader.TokenType == JsonTokenType.PropertyName && reader.CurrentDepth == _inside.Depth + 1)
            {
                _awaited = Named(ref reader);
            }
            else if (reader.TokenType == JsonTokenType.EndObject && reader.CurrentDepth == _inside.Depth)
            {
                _inside = _inside.Parent ?? _inside;
            }
        }

        _state = reader.CurrentState;
        window.Consume((int)reader.BytesConsumed);
        if (_awaited is null && window.Bytes.Length > LongString)
        {
            ShortenOpenString(window);
        }
    }

    private JsonPath? Named(ref Utf8JsonReader reader)
    {
        var raw = reader.ValueSpan;
        var name = raw.Length > LongestName ? ""
            : reader.ValueIsEscaped || !Ascii.IsValid(raw) ? reader.GetString()
            : null;
        foreach (var child in _inside.Children)
        {
            if (name?.Equals(child.Name, StringComparison.OrdinalIgnoreCase) ?? Ascii.EqualsIgnoreCase(raw, child.Name))
            {
                return child;
            }
        }

        return null;
    }

    private void Keep(ref Utf8JsonReader reader, JsonPath path)
    {
        // Selection would see one of the two, and binding perhaps the other.
        foreach (var found in _found)
        {
            _error ??= found.Path == path ? BodyError.Repeated(path.Text) : null;
        }

        _found.Add((path, reader.TokenType, reader.TokenType switch
        {
            JsonTokenType.String => reader.GetString(),
            JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False => Encoding.UTF8.GetString(reader.ValueSpan),
            _ => null,
        }));
        _inside = reader.TokenType == JsonTokenType.StartObject ? path : _inside;
        _awaited = null;
    }
}
