namespace ActionSelectors.Matching;

/// <summary>
/// Marks the members of a group that one request can satisfy. Marking too many is harmless, since each is then tested.
/// </summary>
internal readonly ref struct Shortlist
{
    private readonly OverloadIndex _index;
    private readonly Span<bool> _marks;

    public Shortlist(OverloadIndex index, Span<bool> marks)
    {
        _index = index;
        _marks = marks;
        Mark(index.Unfiled);
    }

    public void Add(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        var (byName, byValue) = _index.Find(name, value);
        Mark(byName);
        Mark(byValue);
    }

    /// <returns>The first marked member from <paramref name="start"/> on, or -1.</returns>
    public int Next(int start) => _marks[start..].IndexOf(true) is >= 0 and var offset ? start + offset : -1;

    private void Mark(int[] members)
    {
        foreach (var member in members)
        {
            _marks[member] = true;
        }
    }
}
