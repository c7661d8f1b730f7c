using ActionSelectors.Matching;

namespace ActionSelectors.Diagnostics;

/// <summary>A request feature by which a route test asks how each candidate fared.</summary>
internal sealed class SelectionTrace
{
    public List<Finding> Findings { get; } = [];
}
