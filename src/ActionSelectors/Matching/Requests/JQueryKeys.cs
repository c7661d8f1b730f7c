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
        while (true)
        {
            var open = rest.IndexOf('[');
            var length = open < 0 ? -1 : rest[open..].IndexOf(']');
            if (length < 0)
            {
                break;
            }

            name.Append(rest[..open]);
            AppendPart(name, rest.Slice(open + 1, length - 1));
            rest = rest[(open + length + 1)..];
        }

        return name.Append(rest).ToString();
    }

    private static void AppendPart(StringBuilder name, ReadOnlySpan<char> part)
    {
        if (part.IsEmpty)
        {
            return;
        }

        if (char.IsDigit(part[0]))
        {
            name.Append('[').Append(part).Append(']');
            return;
        }

        name.Append(name.Length > 0 ? "." : "").Append(part);
    }
}
