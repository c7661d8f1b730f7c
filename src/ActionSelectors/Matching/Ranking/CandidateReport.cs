using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>How one candidate fared. It is the slow, complete view for logs, refusals and differing limits.</summary>
/// <param name="Candidate">The candidate.</param>
/// <param name="RouteValues">Its route values.</param>
/// <param name="Rank">Whether it holds, and its rank.</param>
/// <param name="Failed">The conditions that it failed.</param>
internal sealed record CandidateReport(Candidate Candidate, RouteValueDictionary? RouteValues, Rank Rank, Condition[] Failed)
{
    public EndpointInfo Info => Candidate.Info;

    /// <summary>Whether it wins or ties, or may once the unknown parts of the request are known.</summary>
    public bool CanWin { get; private init; }

    /// <summary>Whether a different <c>Accept</c> header would have been enough.</summary>
    public bool FailsOnAcceptAlone => Failed.Length > 0 && Array.TrueForAll(Failed, condition => condition is AcceptCondition);

    /// <summary>If it is one of several that are left, a parameter whose value does not convert.</summary>
    public ParameterCondition? Unconverted { get; private init; }

    /// <summary>If it is one of several that are left, the name of its button as it was sent.</summary>
    private string? Button { get; init; }

    /// <summary>Whether its first failure is a value that was not sent at all.</summary>
    private bool IsValueMissing { get; init; }

    /// <summary>Lists the candidates before the body is read, when several may still win.</summary>
    public static List<CandidateReport> WithoutBody(CandidateList candidates) =>
        Of(candidates, new RankResult(RankOutcome.NeedsBody, [], []));

    /// <summary>Lists the candidates, down to the first tier in which one is sure to hold.</summary>
    public static List<CandidateReport> Of(CandidateList candidates, RankResult result)
    {
        var reports = new List<CandidateReport>();
        var best = result.Best.ToHashSet();
        for (var tier = 0; tier < candidates.Routes.Length; tier = candidates.EndOf(tier))
        {
            var inTier = candidates.InTier(tier).Select(candidate => Of(candidates, candidate, best)).ToList();
            var possible = inTier.FindAll(report => report.Failed.Length == 0);
            var mayWin = result.IsDecided ? best : MayWin(possible);
            reports.AddRange(inTier.Select(report => report with { CanWin = mayWin.Contains(report.Candidate) }));
            if (possible.Exists(report => report.Rank.Holds == Truth.Yes))
            {
                break;
            }
        }

        return WithoutRepeats(reports);
    }

    public static string Explain(IEnumerable<CandidateReport> reports, bool showValues)
    {
        var sameName = reports.ToLookup(report => report.Info.Name, report => report.Info);
        var parts =
            reports.Select(report => $"{report.Info.NameBeside(sameName[report.Info.Name])} {report.Describe(showValues)}");
        return string.Join("; ", parts);
    }

    /// <summary>
    /// What the developer can do about a tie, after a space. Between two clicks there is nothing to prefer, so then it is empty.
    /// </summary>
    public static string AdviceOnTie(List<CandidateReport> reports)
    {
        var tied = reports.FindAll(report => report.CanWin);
        var isTie = tied.Count > 1 && tied.Exists(report => report.Unconverted is null);
        return isTie && !HaveTwoButtons(tied) ? " If one of them should win, give it [SelectorPriority(1)]." : "";
    }

    /// <summary>Whether the actions that tie were chosen by different buttons.</summary>
    public static bool HaveTwoButtons(List<CandidateReport> reports)
    {
        var clicked = reports.Where(report => report.CanWin).Select(report => report.Button).OfType<string>();
        return clicked.Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1;
    }

    /// <summary>Completes a sentence that starts with the candidate's name.</summary>
    public string Describe(bool showValues)
    {
        if (Failed is [var first, ..])
        {
            return $"expects {first.Describe(showValues)}{(IsValueMissing ? ", which was not sent" : "")}";
        }

        return CanWin ? $"matches {Info.Conditions?.Describe(showValues) ?? "any request"}" : "ranks lower";
    }

    // By the priority and the first two steps, which are all that can be taken without the body.
    private static HashSet<Candidate> MayWin(List<CandidateReport> possible)
    {
        var priority = possible.Where(IsSure).Max(report => (int?)report.Info.Priority) ?? int.MinValue;
        var equal = possible.FindAll(report => report.Info.Priority == priority);
        var sure = equal.FindAll(IsSure);
        var toBeat = sure.Where(report => !IsOutranked(report, equal)).Max(report => (long?)report.Rank.Floor) ?? 0;

        var higher = possible.Where(report => report.Info.Priority > priority);
        var left = equal.Where(report => report.Rank.Ceiling >= toBeat && !IsOutranked(report, sure));
        return [.. higher.Concat(left).Select(report => report.Candidate)];
    }

    private static bool IsSure(CandidateReport report) => report.Rank.Holds == Truth.Yes;

    private static bool IsOutranked(CandidateReport report, List<CandidateReport> others) =>
        SelectorPreference.CanBeOutranked(report.Info)
        && others.Exists(other => SelectorPreference.Outranks(other.Info, report.Info));

    private static CandidateReport Of(CandidateList candidates, Candidate candidate, HashSet<Candidate> best)
    {
        var conditions = candidates.ConditionsOf(candidate);
        var request = candidates.PointRequestAt(candidate.RouteIndex);
        var failed = conditions?.FailedBy(request) ?? [];
        var isTied = best.Count > 1 && best.Contains(candidate);
        return new CandidateReport(candidate, request.RouteValues, conditions?.Test(request) ?? Rank.FallbackAction, failed)
        {
            IsValueMissing = failed is [var first, ..] && LacksValue(first, request),
            Button = isTied ? candidate.Info.Buttons.FirstOrDefault()?.Find(request)?.Key : null,
            Unconverted = isTied ? FirstUnconverted(conditions, request) : null,
        };
    }

    private static ParameterCondition? FirstUnconverted(ConditionSet? conditions, RequestValues request) =>
        conditions?.Parameters.FirstOrDefault(parameter => parameter.Converts(request) != Truth.Yes);

    private static bool LacksValue(Condition condition, RequestValues request) =>
        condition is { NeedsField: true, Fields: [{ Values: not null, IsPrefix: false } asked] }
            && request.Has(asked) == Truth.No;

    // Several routes can reach one action.
    private static List<CandidateReport> WithoutRepeats(List<CandidateReport> reports)
    {
        var seen = new HashSet<object>();
        var result = new List<CandidateReport>();
        foreach (var report in reports)
        {
            var isFirst = seen.Add(report.Info.Identity);
            if (isFirst || report.CanWin)
            {
                result.Add(report);
            }
        }

        return result;
    }
}
