using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Matching;

/// <summary>A request feature by which a route test asks how each candidate fared.</summary>
internal sealed class SelectionTrace
{
    // Spares an app without route tests the feature lookup on every request.
    private static bool _isInUse;

    public SelectionTrace() => _isInUse = true;

    public List<CandidateReport> Reports { get; } = [];

    public static SelectionTrace? Of(HttpContext context) => _isInUse ? context.Features.Get<SelectionTrace>() : null;

    public void Record(CandidateList candidates, bool isDecided) => Reports.AddRange(CandidateReport.Of(candidates, isDecided));
}
