using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace ActionSelectors.Matching.Requests;

/// <summary>
/// A request's query values. A short query string is split in place by the framework's own enumerator, which is cheaper
/// than building <see cref="HttpRequest.Query"/> and allocates nothing.
/// </summary>
internal struct QueryValues
{
    private const int MostPairs = 8;

    private string? _text;
    private IQueryCollection? _parsed;
    private Pairs _pairs;
    private int _count;

    public readonly bool IsLoaded => _text is not null;

    /// <summary>Whether a key has a bracket. It may also be true when a value has.</summary>
    public bool HasBrackets { get; private set; }

    public void Clear()
    {
        _text = null;
        _parsed = null;
        _count = 0;
    }

    public void Load(HttpRequest request)
    {
        _text = request.QueryString.Value ?? "";

        // Middleware may have replaced IQueryFeature, and binding will read that.
        if (request.HttpContext.Feature<IQueryFeature>() is not null || !TrySplit())
        {
            _parsed = request.Query;
            _count = 0;
        }

        HasBrackets = _text.Length == 0 && _parsed is { Count: > 0 }
            ? _parsed.Keys.Any(key => key.Contains('['))
            : _text.Contains('[') || _text.Contains("%5B", StringComparison.OrdinalIgnoreCase);
    }

    public readonly bool TryGetFirst(string name, out ReadOnlySpan<char> value)
    {
        if (_parsed is not null)
        {
            var found = _parsed.TryGetValue(name, out var values);
            value = values.FirstOrNull();
            return found;
        }

        for (var i = 0; i < _count; i++)
        {
            if (_pairs[i].NameLength == name.Length && NameAt(i).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                value = ValueAt(i);
                return true;
            }
        }

        value = default;
        return false;
    }

    public readonly bool RepeatsAnyOf(string[] names)
    {
        foreach (var name in names)
        {
            var count = _parsed?[name].Count ?? 0;
            for (var i = 0; i < _count; i++)
            {
                count += NameAt(i).Equals(name, StringComparison.OrdinalIgnoreCase) ? 1 : 0;
            }

            if (count > 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Visits each name with its first value.</summary>
    public readonly void ForEach<T>(T state, Action<T, ReadOnlySpan<char>, ReadOnlySpan<char>> visit)
    {
        for (var i = 0; i < _count; i++)
        {
            visit(state, NameAt(i), ValueAt(i));
        }

        if (_parsed is not null)
        {
            foreach (var (name, values) in _parsed)
            {
                visit(state, name, values.FirstOrNull());
            }
        }
    }

    private static int StartOf(ReadOnlyMemory<char> part) =>
        MemoryMarshal.TryGetString(part, out _, out var start, out _) ? start : 0;

    private readonly ReadOnlySpan<char> NameAt(int i) => _text.AsSpan(_pairs[i].NameStart, _pairs[i].NameLength);

    private readonly ReadOnlySpan<char> ValueAt(int i) => _text.AsSpan(_pairs[i].ValueStart, _pairs[i].ValueLength);

    // Text with escapes has to be copied anyway, so it is left to the framework's parser.
    private bool TrySplit()
    {
        if (_text.AsSpan().ContainsAny('%', '+'))
        {
            return false;
        }

        foreach (var pair in new QueryStringEnumerable(_text))
        {
            if (_count == MostPairs)
            {
                return false;
            }

            var name = pair.EncodedName;
            var value = pair.EncodedValue;
            _pairs[_count] = new Pair(StartOf(name), name.Length, StartOf(value), value.Length);
            _count++;
        }

        return true;
    }

    private readonly record struct Pair(int NameStart, int NameLength, int ValueStart, int ValueLength);

    [InlineArray(MostPairs)]
    private struct Pairs
    {
        private Pair _first;
    }
}
