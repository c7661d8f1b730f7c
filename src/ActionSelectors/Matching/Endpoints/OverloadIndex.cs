using ActionSelectors.Matching.Requests;
using Lookup = System.Collections.Generic.Dictionary<string, int[]>.AlternateLookup<System.ReadOnlySpan<char>>;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>Finds, from the names that a request carries, the few members of a large group that can hold.</summary>
internal sealed class OverloadIndex
{
    /// <summary>Below this many members, testing each is as quick.</summary>
    public const int Threshold = 8;

    private const Sources Listable = Sources.Route | Sources.Query | Sources.Form | Sources.Submitted;

    private readonly Dictionary<string, Entry>.AlternateLookup<ReadOnlySpan<char>> _byName;

    public OverloadIndex(EndpointInfo[] members)
    {
        var distinctive = new DistinctiveFields(members);
        var fields = Array.ConvertAll(members, member => distinctive.Of(member, IsListable));
        Unfiled = [.. Enumerable.Range(0, members.Length).Where(member => fields[member].Length == 0)];

        var keys =
            from member in Enumerable.Range(0, members.Length)
            from key in FieldKey.Of(fields[member].SelectMany(WithImageName))
            select (Member: member, Key: key);
        _byName = keys
            .GroupBy(each => each.Key.Name, each => (each.Member, each.Key.Value), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(sameName => sameName.Key, Entry.Of, StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>The members that need no particular name.</summary>
    public int[] Unfiled { get; }

    public bool Has(string name) => _byName.Dictionary.ContainsKey(name);

    public (int[] ByName, int[] ByValue) Find(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        if (!_byName.TryGetValue(name, out var entry))
        {
            return ([], []);
        }

        return (entry.AnyValue, entry.ByValue.TryGetValue(value, out var members) ? members : []);
    }

    private static Field[] WithImageName(Field field) =>
        field.IsButton ? [field, field with { Name = field.Name + ".x" }] : [field];

    private static bool IsListable(Field field) =>
        Listable.Has(field.Sources) && !field.IsPrefix && !field.Spellings.Has(Spellings.AnyFile);

    private sealed record Entry(int[] AnyValue, Lookup ByValue)
    {
        public static Entry Of(IEnumerable<(int Member, string? Value)> keys)
        {
            var members = keys.ToLookup(key => key.Value, key => key.Member, StringComparer.OrdinalIgnoreCase);
            var byValue = members.Where(same => same.Key is not null)
                .ToDictionary(same => same.Key!, same => same.ToArray(), StringComparer.OrdinalIgnoreCase);
            return new Entry([.. members[null]], byValue.GetAlternateLookup<ReadOnlySpan<char>>());
        }
    }
}
