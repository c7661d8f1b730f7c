using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Matching;

/// <summary>How each candidate fared. It is the slow, complete view for logs, refusals and differing limits.</summary>
internal static class Survey
{
    /// <summary>Lists the candidates, down to the first tier in which one is sure to hold.</summary>
    public static List<Finding> Take(CandidateSet set, PlanCache plans, RequestValues request)
    {
        var findings = new List<Finding>();
        for (var tier = Tier.At(set, plans, 0); tier.Count > 0; tier = Tier.At(set, plans, tier.End))
        {
            var inTier = new List<Finding>();
            for (var i = tier.Start; i < tier.End; i++)
            {
                request.Route = set[i].Values;
                foreach (var candidate in set.IsValidCandidate(i) ? plans[set[i].Endpoint].Members : [])
                {
                    var failed = candidate.ConditionsAmong(tier.HasRivals)?.FirstFailure(ref request);
                    inTier.Add(new Finding(candidate, candidate.Test(ref request, tier.HasRivals), failed));
                }
            }

            var toBeat = inTier.Max(finding => finding.Standing.Holds == Truth.Yes ? finding.Standing.Floor : -1);
            findings.AddRange(inTier.Select(f => f with { CanWin = f.Failed is null && f.Standing.Ceiling >= toBeat }));
            if (toBeat >= Rank.Plain)
            {
                break;
            }
        }

        return findings;
    }
}

/// <param name="Candidate">The candidate.</param>
/// <param name="Standing">Whether it holds, and its rank.</param>
/// <param name="Failed">The first condition that it failed.</param>
/// <param name="CanWin">Whether it wins or ties, or may once the unknown parts of the request are known.</param>
internal sealed record Finding(Candidate Candidate, Standing Standing, Condition? Failed, bool CanWin = false)
{
    /// <summary>Completes a sentence that starts with the candidate's name.</summary>
    public string Describe(bool showValues) =>
        Failed is not null ? $"expects {Failed.Describe(showValues)}"
        : !CanWin ? "ranks lower"
        : $"matches {Candidate.Conditions?.Describe(showValues) ?? "any request"}";
}
