using ActionSelectors.ActionConstraints;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace ActionSelectors;

/// <summary>
/// States which action wins when several match a request. Among those that the framework ranks equal, the highest priority wins,
/// before any other rule. It is no selector: it changes nothing about which requests the action matches.
/// </summary>
/// <param name="priority">The priority. An action without this attribute has 0.</param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SelectorPriorityAttribute(int priority) : Attribute, IActionConstraint, IActionModelConvention, IPriority
{
    /// <summary>The priority. The highest wins.</summary>
    public int Priority { get; } = priority;

    // The stage of the selectors, so that MVC asks all of them together.
    int IActionConstraint.Order => int.MinValue;

    bool ISelector.IsDefault => false;

    bool IActionConstraint.Accept(ActionConstraintContext context) => ConstraintAdapter.Accept(this, context);

    void IActionModelConvention.Apply(ActionModel action) => ActionSetup.Apply(action, this);

    void ISelector.Declare(ConditionSetBuilder conditions)
    {
    }
}
