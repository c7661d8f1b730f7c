using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>How one candidate fared. It is the slow, complete view for logs, refusals and differing limits.</summary>
/// <param name="Candidate">The candidate.</param>
/// <param name="Route">Its route values.</param>
/// <param name="Rank">Whether it holds, and its rank.</param>
/// <param name="Failed">The conditions that it failed.</param>
internal sealed record CandidateReport(Candidate Candidate, RouteValueDictionary? Route, Rank Rank, Condition[] Failed)
{
    public EndpointInfo Info => Candidate.Info;

    /// <summary>Whether it wins or ties, or may once the unknown parts of the request are known.</summary>
    public bool CanWin { get; private init; }

    /// <summary>Whether its first failure is a value that was not sent at all.</summary>
    private bool IsValueMissing { get; init; }

    /// <summary>Lists the candidates, down to the first tier in which one is sure to hold.</summary>
    /// <param name="lineup">The candidates.</param>
    /// <param name="isDecided">Whether the contest is over, so that only its leaders can win.</param>
    public static List<CandidateReport> Of(CandidateList lineup, bool isDecided)
    {
        var reports = new List<CandidateReport>();
        foreach (var tier in lineup.Entrants.GroupBy(entrant => lineup[entrant].Tier))
        {
            var hasRivals = lineup.HasRivals(tier.Key);
            var inTier = tier.Select(entrant => Of(entrant, lineup.Focus(entrant.Entry), hasRivals)).ToList();
            var toBeat = inTier.Max(report => report.Rank.Holds == Truth.Yes ? report.Rank.Floor : -1);
            reports.AddRange(inTier.Select(f => f with
            {
                CanWin = isDecided ? lineup.Leaders.Contains(f.Candidate) : f.Failed.Length == 0 && f.Rank.Ceiling >= toBeat,
            }));
            if (toBeat >= 0)
            {
                break;
            }
        }

        // Several routes can reach one action.
        return [.. reports.Where(f =>
            f.CanWin || f == reports.Find(first => first.Info.Identity == f.Info.Identity))];
    }

    public static string Explain(IEnumerable<CandidateReport> reports, bool showValues)
    {
        var sameName = reports.ToLookup(report => report.Info.Name, report => report.Info);
        return string.Join(
            "; ", reports.Select(f => $"{f.Info.NameBeside(sameName[f.Info.Name])} {f.Describe(showValues)}"));
    }

    /// <summary>Completes a sentence that starts with the candidate's name.</summary>
    public string Describe(bool showValues) =>
        Failed is [var first, ..] ? $"expects {first.Describe(showValues)}{(IsValueMissing ? ", which was not sent" : "")}"
        : !CanWin ? "ranks lower"
        : $"matches {Info.Conditions?.Describe(showValues) ?? "any request"}";

    private static CandidateReport Of(Candidate entrant, RequestValues request, bool hasRivals)
    {
        var failed = entrant.Info.Declaration.Among(hasRivals)?.FailedBy(request) ?? [];
        return new CandidateReport(entrant, request.Route, entrant.Info.Test(request, hasRivals), failed)
        {
            IsValueMissing = failed is [{ NeedsField: true, Fields: [{ Values: not null, IsPrefix: false } asked] }, ..]
                && request.Has(asked) == Truth.No,
        };
    }
}
