using System.Text;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Requests;

/// <summary>The names under which MVC binds keys that are written as jQuery does.</summary>
internal static class JQueryKeys
{
    /// <summary>Of two keys with the same meaning, the later counts.</summary>
    public static Dictionary<string, StringValues> Translate(IEnumerable<KeyValuePair<string, StringValues>> pairs)
    {
        var translated = new Dictionary<string, StringValues>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, values) in pairs.Where(pair => pair.Key.Contains('[')))
        {
            translated[Translate(key)] = values;
        }

        return translated;
    }

    /// <summary>Drops <c>[]</c>, turns <c>[name]</c> into <c>.name</c> and keeps <c>[0]</c>.</summary>
    public static string Translate(string key)
    {
        var name = new StringBuilder(key.Length);
        var rest = key.AsSpan();
        while (rest.IndexOf('[') is >= 0 and var open && rest[open..].IndexOf(']') is > 0 and var length)
        {
            var inside = rest.Slice(open + 1, length - 1);
            var isIndex = inside is [var first, ..] && char.IsDigit(first);
            name.Append(rest[..open]);
            name.Append(isIndex ? "[" : inside.IsEmpty || name.Length == 0 ? "" : ".").Append(inside).Append(isIndex ? "]" : "");
            rest = rest[(open + length + 1)..];
        }

        return name.Append(rest).ToString();
    }
}
