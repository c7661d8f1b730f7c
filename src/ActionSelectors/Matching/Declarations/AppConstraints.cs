using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ActionConstraints;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Tells the app's own action constraints from the others.</summary>
internal static class AppConstraints
{
    /// <summary>Whether it is neither a selector nor one of the two that endpoint routing evaluates on its own.</summary>
    public static bool Include(IActionConstraintMetadata constraint) =>
        constraint is not ISelector
        && constraint.GetType() != typeof(HttpMethodActionConstraint)
        && constraint.GetType() != typeof(ConsumesAttribute);
}
