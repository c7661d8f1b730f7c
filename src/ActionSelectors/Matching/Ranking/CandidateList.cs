using System.Runtime.InteropServices;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// The candidates of one request, in tiers that the framework ranks equal, best first. It can be reused, so that choosing
/// allocates nothing.
/// </summary>
internal sealed class CandidateList
{
    private readonly List<Entry> _entries = [];
    private readonly HashSet<Candidate> _dropped = [];

    public RequestValues Request { get; } = new();

    public ReadOnlySpan<Entry> Entries => CollectionsMarshal.AsSpan(_entries);

    /// <summary>The HTTP method that candidates must allow, unless that is settled already.</summary>
    public string? Method { get; set; }

    /// <summary>Whether the URL has an action without selectors that is not among the entries.</summary>
    public bool HasUnseenPlain { get; set; }

    /// <summary>Those that share the best rank, after a contest.</summary>
    public List<Candidate> Leaders { get; } = [];

    public OverloadFilter OverloadFilter { get; } = new();

    /// <summary>All that are still in.</summary>
    public IEnumerable<Candidate> Entrants =>
        _entries.SelectMany((entry, i) => entry.Plan.Members.Select(member => new Candidate(member, i))).Where(IsIn);

    public Entry this[Candidate entrant] => _entries[entrant.Entry];

    public CandidateList Reset(HttpRequest? request, string? announcedMethod = null)
    {
        _entries.Clear();
        _dropped.Clear();
        Leaders.Clear();
        (Method, HasUnseenPlain) = (null, false);
        Request.Reset(request, announcedMethod);
        return this;
    }

    /// <summary>Adds an entry. They must come in the order of their scores.</summary>
    public void Add(OverloadGroup plan, RouteValueDictionary? values, int score, bool isFallback = false)
    {
        var sharesTier = Entries is [.., var last]
            && (last.Score == score || plan.Precedence.DiffersOnlyInInferredContentType(last.Plan.Precedence));
        _entries.Add(new Entry(plan, values, score, sharesTier ? _entries[^1].Tier : _entries.Count, isFallback));
    }

    /// <returns>Whether it was still in.</returns>
    public bool Drop(Candidate entrant) => _dropped.Add(entrant);

    public bool IsIn(Candidate entrant) =>
        (Method is null || entrant.Info.Allows(Method)) && (_dropped.Count == 0 || !_dropped.Contains(entrant));

    /// <summary>The index after the last entry of a tier.</summary>
    public int EndOf(int tier)
    {
        var end = tier + 1;
        while (end < _entries.Count && _entries[end].Tier == tier)
        {
            end++;
        }

        return end;
    }

    public bool HasRivals(int tier)
    {
        var count = 0;
        for (var i = tier; i < _entries.Count && _entries[i].Tier == tier; i++)
        {
            foreach (var member in _entries[i].Plan.Members)
            {
                if (IsIn(new(member, i)) && ++count > 1)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Readies <see cref="Request"/> for testing the members of an entry.</summary>
    public RequestValues Focus(int entry)
    {
        Request.HasPlainSibling = _entries[entry].Plan.Negotiates && (HasUnseenPlain || HasPlainSibling(entry));
        Request.Route = _entries[entry].Values;
        return Request;
    }

    // One that names no HTTP method is in a lower tier, and is no less the page that a browser asks for.
    private bool HasPlainSibling(int entry)
    {
        var (precedence, tier) = (_entries[entry].Plan.Precedence, _entries[entry].Tier);
        for (var i = tier; i < _entries.Count && precedence.SharesRouteWith(_entries[i].Plan.Precedence); i++)
        {
            Request.Route = _entries[i].Values;
            foreach (var member in _entries[i].Plan.Members)
            {
                if (!member.Declaration.HasOwn && _entries[i].IsFallback == _entries[entry].IsFallback && IsIn(new(member, i))
                    && !member.Negotiates && member.Test(Request, hasRivals: true).Holds != Truth.No)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <param name="Plan">The candidates.</param>
    /// <param name="Values">Their route values.</param>
    /// <param name="Score">The framework's rank, where less is better.</param>
    /// <param name="Tier">The index of the first entry that ranks equal.</param>
    /// <param name="IsFallback">Whether it comes from one of the <c>MapFallback</c> methods.</param>
    internal readonly record struct Entry(OverloadGroup Plan, RouteValueDictionary? Values, int Score, int Tier, bool IsFallback);
}

/// <summary>A candidate, and the entry by which the request reached it.</summary>
internal readonly record struct Candidate(EndpointInfo Info, int Entry);
