using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Diagnostics.Page;

/// <summary>What the page says, as plain text. It is gathered during routing, while the request's values are at hand.</summary>
internal sealed class PageContent
{
    private readonly HashSet<object> _listed = [];

    public List<ActionRow> Actions { get; } = [];

    public List<string> QueryNames { get; set; } = [];

    /// <summary>Null if selection read no form.</summary>
    public List<string>? FormNames { get; set; }

    public string? Cure { get; set; }

    /// <summary>What follows the detail of a tie.</summary>
    public string TieAdvice { get; set; } = "";

    public bool HasFailure => Actions.Exists(action => action.Conditions.Exists(condition => condition.HasFailed));

    public void Add(CandidateReport report, SentValues sent)
    {
        // Several routes can reach one action.
        if (!_listed.Add(report.Info.Identity))
        {
            return;
        }

        var conditions = report.Info.Conditions?.Conditions.Where(condition => condition.Kind != ConditionKind.Model) ?? [];
        var rows = conditions.Select(each => new ConditionRow(sent.Expected(each), sent.For(each), report.Failed.Contains(each)));
        Actions.Add(new ActionRow(report.Info.Name, [.. rows]));
    }

    public sealed record ActionRow(string Name, List<ConditionRow> Conditions);

    public sealed record ConditionRow(string Expected, string Sent, bool HasFailed);
}
