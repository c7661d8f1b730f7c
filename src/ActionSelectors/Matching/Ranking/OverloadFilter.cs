using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// Marks the members of a group that one request can satisfy. Marking too many is harmless, since each is then tested.
/// </summary>
internal sealed class OverloadFilter
{
    private OverloadIndex? _index;
    private bool[] _marks = [];
    private int _count;
    private bool _marksAll;

    public void Start(OverloadGroup group, RequestValues request, bool usesIndex)
    {
        _count = group.Members.Length;
        _marksAll = !usesIndex || group.Index is null || !CanListNames(request);
        if (_marksAll)
        {
            return;
        }

        if (_marks.Length < _count)
        {
            _marks = new bool[_count];
        }

        Array.Clear(_marks, 0, _count);
        _index = group.Index!;
        Mark(_index.Unfiled);
        MarkByNames(request);
        _index = null;
    }

    /// <returns>The first marked member from <paramref name="start"/> on, or the number of members.</returns>
    public int Next(int start)
    {
        if (_marksAll)
        {
            return start;
        }

        var offset = _marks.AsSpan(start.._count).IndexOf(true);
        return offset < 0 ? _count : start + offset;
    }

    // With many more fields than members, testing each member is quicker.
    private bool CanListNames(RequestValues request) =>
        !request.HasUnreadForm && !request.HasBrackets && (request.Form?.Count ?? 0) <= 2 * _count;

    private void MarkByNames(RequestValues request)
    {
        request.Query.ForEach(this, static (filter, name, value) => filter.Mark(name, value));
        if (request.Route is { } route)
        {
            foreach (var (name, _) in route)
            {
                Mark(name, default);
            }
        }

        if (request.Form is { } form)
        {
            foreach (var name in new FormKeys(form))
            {
                if (_index!.Has(name))
                {
                    Mark(name, form[name].FirstOrNull());
                }
            }
        }
    }

    private void Mark(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        var (byName, byValue) = _index!.Find(name, value);
        Mark(byName);
        Mark(byValue);
    }

    private void Mark(int[] members)
    {
        foreach (var member in members)
        {
            _marks[member] = true;
        }
    }
}
