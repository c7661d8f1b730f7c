using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// Marks the members of a large group that one request can satisfy. Marking too many is harmless, since each is then tested.
/// </summary>
internal sealed class OverloadFilter : IKeySink
{
    private OverloadIndex? _index;
    private bool[] _marks = [];
    private int _count;

    public bool TryFill(OverloadGroup plan, RequestValues request)
    {
        if (plan.Index is null)
        {
            return false;
        }

        (_index, _count) = (plan.Index, plan.Members.Length);
        _marks = _marks.Length < _count ? new bool[_count] : _marks;
        Array.Clear(_marks, 0, _count);
        Mark(_index.Unfiled);
        var isListed = request.TryList(this, most: 2 * _count);
        _index = null;
        return isListed;
    }

    public void Add(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        var (byName, byValue) = _index!.Find(name, value);
        Mark(byName);
        Mark(byValue);
    }

    /// <returns>The first marked member from <paramref name="start"/> on, or the number of members.</returns>
    public int Next(int start) => _marks.AsSpan(start.._count).IndexOf(true) is >= 0 and var offset ? start + offset : _count;

    private void Mark(int[] members)
    {
        foreach (var member in members)
        {
            _marks[member] = true;
        }
    }
}
