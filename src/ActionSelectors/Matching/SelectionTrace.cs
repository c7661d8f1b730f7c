using ActionSelectors.Common;
using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Matching;

/// <summary>A request feature by which a route test, or the page for Development, asks how each candidate fared.</summary>
internal class SelectionTrace
{
    public List<CandidateReport> Reports { get; } = [];

    public static SelectionTrace? Of(HttpContext context) => context.Feature<SelectionTrace>();

    /// <summary>The candidates are pooled, so they must not be kept.</summary>
    public virtual void Record(CandidateList candidates, RankResult result) =>
        Reports.AddRange(CandidateReport.Of(candidates, result));
}
