using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// Marks the members of a group that one request can satisfy. Marking too many is harmless, since each is then tested.
/// </summary>
/// <param name="marks">One for each member, or <see langword="null"/> if all are marked.</param>
internal readonly struct OverloadFilter(bool[]? marks)
{
    public static OverloadFilter All => new(null);

    public static OverloadFilter For(OverloadGroup group, RequestValues request)
    {
        if (group.Index is not { } index || !CanListNames(request, group))
        {
            return All;
        }

        var filter = new OverloadFilter(new bool[group.Members.Length]);
        filter.Mark(index.Unfiled);
        filter.MarkByNames(index, request);
        return filter;
    }

    /// <returns>The first marked member from <paramref name="start"/> on, or the number of members.</returns>
    public int Next(int start)
    {
        if (marks is null)
        {
            return start;
        }

        var offset = marks.AsSpan(start).IndexOf(true);
        return offset < 0 ? marks.Length : start + offset;
    }

    // With many more fields than members, testing each member is quicker.
    private static bool CanListNames(RequestValues request, OverloadGroup group) =>
        !request.HasUnreadForm && !request.HasBrackets && (request.Form?.Count ?? 0) <= 2 * group.Members.Length;

    private void MarkByNames(OverloadIndex index, RequestValues request)
    {
        foreach (var (name, values) in request.Query)
        {
            Mark(index, name, values.FirstOrNull());
        }

        if (request.RouteValues is { } route)
        {
            foreach (var (name, _) in route)
            {
                Mark(index, name, default);
            }
        }

        if (request.Form is { } form)
        {
            foreach (var name in form.Names())
            {
                if (index.Has(name))
                {
                    Mark(index, name, form[name].FirstOrNull());
                }
            }
        }
    }

    private void Mark(OverloadIndex index, ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        var (byName, byValue) = index.Find(name, value);
        Mark(byName);
        Mark(byValue);
    }

    private void Mark(int[] members)
    {
        foreach (var member in members)
        {
            marks![member] = true;
        }
    }
}
