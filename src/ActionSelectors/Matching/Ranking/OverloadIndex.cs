using ActionSelectors.Matching.Requests;
using Lookup = System.Collections.Generic.Dictionary<string, int[]>.AlternateLookup<System.ReadOnlySpan<char>>;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Finds, from the names that a request carries, the few members of a large group that can hold.</summary>
internal sealed class OverloadIndex
{
    /// <summary>Below this many members, testing each is as quick.</summary>
    public const int Threshold = 8;

    private const Sources Listable = Sources.Route | Sources.Query | Sources.Form | Sources.Submitted;

    private readonly Dictionary<string, Entry>.AlternateLookup<ReadOnlySpan<char>> _byName;

    public OverloadIndex(EndpointInfo[] members)
    {
        var anchors = new DistinctiveFields(members);
        var filed = members.Select(member => anchors.Of(member, IsListable)).ToList();
        Unfiled = [.. Enumerable.Range(0, members.Length).Where(i => filed[i].Length == 0)];
        _byName = (
            from member in Enumerable.Range(0, members.Length)
            from field in filed[member]
            from name in field.IsButton ? [field.Name, field.Name + ".x"] : new[] { field.Name }
            from value in (field.Values?.Exhaustive ?? []).DefaultIfEmpty()
            select (member, name, value))
            .GroupBy(key => key.name, key => (key.member, (string?)key.value), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(keys => keys.Key, Entry.Of, StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>The members that need no particular name.</summary>
    public int[] Unfiled { get; }

    public (int[] ByName, int[] ByValue) Find(ReadOnlySpan<char> name, ReadOnlySpan<char> value) =>
        !_byName.TryGetValue(name, out var entry)
            ? ([], [])
            : (entry.AnyValue, entry.ByValue.TryGetValue(value, out var members) ? members : []);

    private static bool IsListable(Field field) =>
        Listable.Has(field.Sources) && !field.IsPrefix && !field.Spellings.Has(Spellings.AnyFile);

    private sealed record Entry(int[] AnyValue, Lookup ByValue)
    {
        public static Entry Of(IEnumerable<(int Member, string? Value)> keys) => new(
            [.. keys.Where(key => key.Value is null).Select(key => key.Member)],
            keys.Where(key => key.Value is not null)
                .GroupBy(key => key.Value!, key => key.Member, StringComparer.OrdinalIgnoreCase)
                .ToDictionary(members => members.Key, members => members.ToArray(), StringComparer.OrdinalIgnoreCase)
                .GetAlternateLookup<ReadOnlySpan<char>>());
    }
}
