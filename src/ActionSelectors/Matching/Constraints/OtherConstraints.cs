using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;

namespace ActionSelectors.Matching;

/// <summary>An action's constraints other than selectors.</summary>
internal static class OtherConstraints
{
    /// <summary>Whether it is neither a selector nor one of the two that endpoint routing evaluates on its own.</summary>
    public static bool IsOther(IActionConstraintMetadata constraint) =>
        constraint is not SelectorAttribute
        && constraint.GetType() != typeof(HttpMethodActionConstraint)
        && constraint.GetType() != typeof(ConsumesAttribute);

    public static int[] Stages(ActionDescriptor? action) =>
        [.. (action?.ActionConstraints ?? []).Where(IsOther).Select(c => (c as IActionConstraint)?.Order ?? 0).Distinct()
            .Order()];

    public static bool Accept(
        ActionSelectorCandidate candidate,
        IReadOnlyList<ActionSelectorCandidate> rivals,
        RouteContext route,
        Func<IActionConstraint, bool> include)
    {
        var context = new ActionConstraintContext { Candidates = rivals, CurrentCandidate = candidate, RouteContext = route };
        return (candidate.Constraints ?? []).Where(include).OrderBy(c => c.Order).All(constraint => constraint.Accept(context));
    }
}
