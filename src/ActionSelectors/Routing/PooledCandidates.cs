using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Routing;

/// <summary>Lends a request an empty <see cref="CandidateList"/>. Each thread keeps one, so most requests make none.</summary>
internal readonly struct PooledCandidates : IDisposable
{
    [ThreadStatic]
    private static CandidateList? _idle;

    private PooledCandidates(CandidateList list) => List = list;

    public CandidateList List { get; }

    public static PooledCandidates Rent(HttpRequest request)
    {
        var list = _idle ?? new CandidateList();
        _idle = null;
        list.Reset(request);
        list.SeesAllRoutes = true;
        list.FilterByMethod(request.Method, Preflight.AnnouncedMethod(request));
        return new PooledCandidates(list);
    }

    public void Dispose() => _idle = List.Reset(null);
}
