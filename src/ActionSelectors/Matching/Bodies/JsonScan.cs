using System.Text;
using System.Text.Json;

namespace ActionSelectors.Matching.Bodies;

/// <summary>One streaming pass over a JSON body, which checks all of it and keeps only the values asked about.</summary>
internal sealed class JsonScan(JsonPath root, JsonSettings settings)
{
    private const int LongString = 4096;

    private readonly JsonPath _root = root;
    private readonly List<Found> _found = new(2);
    private JsonReaderState _state = new(settings.Reader);

    // The innermost object or array on a path that is asked about. Deeper tokens are only checked.
    private Found? _inside;

    // What the next value in it would be, if that is asked about.
    private JsonPath? _next = root;
    private BodyError? _error;

    /// <summary>Finds a value that is not <c>null</c>. An object or an array has no text.</summary>
    public bool TryGet(ReadOnlySpan<JsonStep> steps, out string? text)
    {
        var found = Find(steps);
        text = found?.Text;
        return found is { Kind: not JsonTokenType.Null };
    }

    /// <summary>Whether the value at the path is an array. No steps stand for the whole body.</summary>
    public bool IsArray(ReadOnlySpan<JsonStep> steps) => Find(steps)?.Kind == JsonTokenType.StartArray;

    public async ValueTask<BodyError?> RunAsync(Stream body, string? contentType)
    {
        var encoding = BodyKinds.EncodingOtherThanUtf8(contentType);
        await using var transcoded = encoding is null ? null : Encoding.CreateTranscodingStream(body, encoding, Encoding.UTF8);
        using var window = new BodyWindow(transcoded ?? body);
        await window.ReadAsync();

        // An empty body is no JSON body, whatever its content type says.
        if (window.Bytes.IsEmpty)
        {
            return null;
        }

        if (window.Bytes.StartsWith(Encoding.UTF8.Preamble))
        {
            window.Consume(Encoding.UTF8.Preamble.Length);
        }

        Scan(window);
        while (!window.IsLast && _error is null)
        {
            await window.ReadAsync();
            Scan(window);
        }

        return _error;
    }

    private static string? TextOf(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.String => reader.GetString(),
        JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False => Encoding.UTF8.GetString(reader.ValueSpan),
        _ => null,
    };

    private Found? Find(ReadOnlySpan<JsonStep> steps)
    {
        var found = FoundAt(_root);
        foreach (var step in steps)
        {
            if (found is null || (step.IsIndex && found.Kind != JsonTokenType.StartArray))
            {
                return null;
            }

            found = FoundAt(found.Path.Child(step.Name));
        }

        return found;
    }

    private Found? FoundAt(JsonPath? path)
    {
        foreach (var found in _found)
        {
            if (found.Path == path)
            {
                return found;
            }
        }

        return null;
    }

    private void Scan(BodyWindow window)
    {
        var reader = new Utf8JsonReader(window.Bytes, window.IsLast, _state);
        while (_error is null && reader.Read())
        {
            var depthOfMembers = _inside is null ? 0 : _inside.Path.Depth + 1;
            if (reader.CurrentDepth == depthOfMembers)
            {
                OnMember(ref reader);
            }
            else if (reader.CurrentDepth < depthOfMembers)
            {
                _inside = _inside!.Parent;
                EndValue();
            }
        }

        _state = reader.CurrentState;
        window.Consume((int)reader.BytesConsumed);
        if (_next is null && window.Bytes.Length > LongString)
        {
            JsonStrings.ShortenOpenString(window);
        }
    }

    private void OnMember(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                _next = Named(ref reader);
                break;
            case JsonTokenType.StartObject or JsonTokenType.StartArray when _next is not null:
                _inside = Keep(ref reader, _next);
                _next = NextElement();
                break;
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                break;
            default:
                if (_next is not null)
                {
                    Keep(ref reader, _next);
                }

                EndValue();
                break;
        }
    }

    private void EndValue()
    {
        _inside?.Count += 1;
        _next = NextElement();
    }

    private JsonPath? NextElement() => _inside is { Kind: JsonTokenType.StartArray } array ? array.Path.Child(array.Count) : null;

    private JsonPath? Named(ref Utf8JsonReader reader)
    {
        var raw = reader.ValueSpan;
        if (raw.Length > JsonStrings.LongestName)
        {
            return null;
        }

        var isPlain = !reader.ValueIsEscaped && Ascii.IsValid(raw);
        return isPlain ? _inside!.Path.Child(raw) : _inside!.Path.Child(reader.GetString()!);
    }

    private Found Keep(ref Utf8JsonReader reader, JsonPath path)
    {
        // Selection would see one of the two, and binding perhaps the other.
        if (FoundAt(path) is not null)
        {
            _error = BodyError.Repeated(path.Text);
        }

        var found = new Found(path, _inside, reader.TokenType, TextOf(ref reader));
        _found.Add(found);
        return found;
    }

    private sealed record Found(JsonPath Path, Found? Parent, JsonTokenType Kind, string? Text)
    {
        /// <summary>For an object or an array, how many of its values have ended.</summary>
        public long Count { get; set; }
    }
}
