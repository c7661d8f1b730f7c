using System.Text;
using System.Text.Json;

namespace ActionSelectors.Matching.Bodies;

/// <summary>One streaming pass over a JSON body, which checks all of it and keeps only the values asked about.</summary>
internal sealed class JsonScan(JsonPath root, JsonSettings settings)
{
    private const int LongRemainder = 4096;

    private readonly List<Found> _found = new(2);
    private JsonReaderState _state = new(settings.Reader);

    // The innermost object or array on a path that is asked about. Deeper tokens are only checked.
    private Found? _inside;

    // What the next value in it would be, if that is asked about.
    private JsonPath? _next = root;
    // The name that it was sent under, if its path has several.
    private string? _nextName;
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

    /// <summary>Whether both paths lead to one value, and only the first spells each name as the body does.</summary>
    public bool IsSpelledAs(JsonStep[] steps, JsonStep[] otherSteps)
    {
        var found = Find(steps);
        return found is not null && found == Find(otherSteps) && HasNames(found, steps) && !HasNames(found, otherSteps);
    }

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

    private static bool HasNames(Found found, ReadOnlySpan<JsonStep> steps) =>
        steps is not [.. var before, var last] || (found.IsNamed(last.Name) && HasNames(found.Parent!, before));

    private Found? Find(ReadOnlySpan<JsonStep> steps)
    {
        var found = _found.Count > 0 ? _found[0] : null;
        foreach (var step in steps)
        {
            if (found is null || (step.IsIndex && found.Kind != JsonTokenType.StartArray))
            {
                return null;
            }

            found = MemberOf(found, step.Name);
        }

        return found;
    }

    // A name as written goes before the naming policy's.
    private Found? MemberOf(Found parent, string name)
    {
        var path = parent.Path.Child(name);
        Found? byPolicy = null;
        foreach (var found in _found)
        {
            if (found.Path != path || found.Parent != parent)
            {
                continue;
            }

            if (found.IsNamed(name))
            {
                return found;
            }

            byPolicy = found.IsNamed(path.AsSerialized(name)) ? found : byPolicy;
        }

        return byPolicy;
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
        if (window.Bytes.Length > LongRemainder)
        {
            window.Truncate(JsonSqueeze.Apply(window.Bytes, keepsValue: _next?.NeedsWholeValue == true));
        }
    }

    private void OnMember(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                _next = Named(ref reader);
                _nextName = _next?.Names.Length > 1 ? reader.GetString() : null;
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
        if (raw.Length > JsonSqueeze.KeptBytes)
        {
            return null;
        }

        var isPlain = !reader.ValueIsEscaped && Ascii.IsValid(raw);
        return isPlain ? _inside!.Path.Child(raw) : _inside!.Path.Child(reader.GetString()!);
    }

    private Found Keep(ref Utf8JsonReader reader, JsonPath path)
    {
        var found = new Found(path, _inside, reader.TokenType) { Name = _nextName, Text = TextOf(ref reader) };
        _nextName = null;

        // Selection would see one of the two, and binding perhaps the other.
        foreach (var earlier in _found)
        {
            if (found.Repeats(earlier))
            {
                _error = BodyError.Repeated(path.Text);
            }
        }

        _found.Add(found);
        return found;
    }

    private sealed class Found(JsonPath path, Found? parent, JsonTokenType kind)
    {
        public JsonPath Path => path;

        public Found? Parent => parent;

        public JsonTokenType Kind => kind;

        /// <summary>The name that it was sent under, or <see langword="null"/> if its path has only one.</summary>
        public string? Name { get; init; }

        public string? Text { get; init; }

        /// <summary>For an object or an array, how many of its values have ended.</summary>
        public long Count { get; set; }

        public bool IsNamed(string name) => Name is null || path.IsSame(Name, name);

        // Two spellings are two properties only if selectors write each of them.
        public bool Repeats(Found other)
        {
            if (other.Path != path || other.Parent != parent)
            {
                return false;
            }

            return path.IsSame(Name, other.Name) || !path.IsWrittenAs(Name) || !path.IsWrittenAs(other.Name);
        }
    }
}
