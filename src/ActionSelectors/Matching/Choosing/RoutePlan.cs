using ActionSelectors.Forms;

namespace ActionSelectors.Matching;

/// <summary>The candidates behind one entry of the framework's candidate set: one endpoint, or a folded group.</summary>
internal sealed class RoutePlan(params Candidate[] members)
{
    public Candidate[] Members { get; } = members;

    public bool HasSelectors { get; } = members.Any(member => member.Conditions is not null);

    public OverloadIndex? Index { get; } = members.Length >= OverloadIndex.Threshold ? new(members) : null;

    public long BestRank { get; } = members.Max(member => member.Conditions?.Range.Ceiling ?? Rank.Plain);

    public Precedence Precedence { get; } = members[0].Precedence;

    public string[] VaryHeaders { get; } =
        [.. members.SelectMany(member => member.VaryHeaders).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>The limits of all members, or <see langword="null"/> if they disagree.</summary>
    public FormLimits? SharedLimits { get; } = members.All(member => member.Limits == members[0].Limits)
        ? members[0].Limits
        : null;
}
