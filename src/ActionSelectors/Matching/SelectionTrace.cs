using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Matching;

/// <summary>A request feature by which a route test, or the page for Development, asks how each candidate fared.</summary>
internal class SelectionTrace
{
    // Spares an app without either the feature lookup on every request.
    private static bool _isInUse;

    public SelectionTrace() => _isInUse = true;

    public List<CandidateReport> Reports { get; } = [];

    public static SelectionTrace? Of(HttpContext context) => _isInUse ? context.Features.Get<SelectionTrace>() : null;

    /// <summary>The candidates are pooled, so they must not be kept.</summary>
    public virtual void Record(CandidateList candidates, RankResult result) =>
        Reports.AddRange(CandidateReport.Of(candidates, result));
}
