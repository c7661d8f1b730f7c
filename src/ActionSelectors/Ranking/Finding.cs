using ActionSelectors.Conditions;

namespace ActionSelectors.Ranking;

/// <summary>How one candidate fared. It is the slow, complete view for logs, refusals and differing limits.</summary>
/// <param name="Entrant">The candidate.</param>
/// <param name="Route">Its route values.</param>
/// <param name="Rank">Whether it holds, and its rank.</param>
/// <param name="Failed">The conditions that it failed.</param>
internal sealed record Finding(Entrant Entrant, RouteValueDictionary? Route, Rank Rank, Condition[] Failed)
{
    public Candidate Candidate => Entrant.Candidate;

    /// <summary>Whether it wins or ties, or may once the unknown parts of the request are known.</summary>
    public bool CanWin { get; private init; }

    /// <summary>Whether its first failure is a value that was not sent at all.</summary>
    private bool IsValueMissing { get; init; }

    /// <summary>Lists the candidates, down to the first tier in which one is sure to hold.</summary>
    /// <param name="lineup">The candidates.</param>
    /// <param name="isDecided">Whether the contest is over, so that only its leaders can win.</param>
    public static List<Finding> Of(Lineup lineup, bool isDecided)
    {
        var findings = new List<Finding>();
        foreach (var tier in lineup.Entrants.GroupBy(entrant => lineup[entrant].Tier))
        {
            var hasRivals = lineup.HasRivals(tier.Key);
            var inTier = tier.Select(entrant => Of(entrant, lineup.Focus(entrant.Entry), hasRivals)).ToList();
            var toBeat = inTier.Max(finding => finding.Rank.Holds == Truth.Yes ? finding.Rank.Floor : -1);
            findings.AddRange(inTier.Select(f => f with
            {
                CanWin = isDecided ? lineup.Leaders.Contains(f.Entrant) : f.Failed.Length == 0 && f.Rank.Ceiling >= toBeat,
            }));
            if (toBeat >= 0)
            {
                break;
            }
        }

        // Several routes can reach one action.
        return [.. findings.Where(f =>
            f.CanWin || f == findings.Find(first => first.Candidate.Identity == f.Candidate.Identity))];
    }

    public static string Explain(IEnumerable<Finding> findings, bool showValues)
    {
        var sameName = findings.ToLookup(finding => finding.Candidate.Name, finding => finding.Candidate);
        return string.Join(
            "; ", findings.Select(f => $"{f.Candidate.NameBeside(sameName[f.Candidate.Name])} {f.Describe(showValues)}"));
    }

    /// <summary>Completes a sentence that starts with the candidate's name.</summary>
    public string Describe(bool showValues) =>
        Failed is [var first, ..] ? $"expects {first.Describe(showValues)}{(IsValueMissing ? ", which was not sent" : "")}"
        : !CanWin ? "ranks lower"
        : $"matches {Candidate.Conditions?.Describe(showValues) ?? "any request"}";

    private static Finding Of(Entrant entrant, RequestValues request, bool hasRivals)
    {
        var failed = entrant.Candidate.Declaration.Among(hasRivals)?.FailedBy(request) ?? [];
        return new Finding(entrant, request.Route, entrant.Candidate.Test(request, hasRivals), failed)
        {
            IsValueMissing = failed is [{ NeedsField: true, Fields: [{ Values: not null, IsPrefix: false } asked] }, ..]
                && request.Has(asked) == Truth.No,
        };
    }
}
