using ActionSelectors.ActionConstraints;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace ActionSelectors;

/// <summary>
/// The base of the attributes that choose among actions that share a URL. All selectors on an action and its controller
/// must hold.
/// </summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public abstract class SelectorAttribute
    : Attribute, IActionConstraint, IActionModelConvention, IControllerModelConvention, ISelector
{
    private protected SelectorAttribute()
    {
    }

    /// <summary>The stage in which MVC evaluates selectors: the first, where each can still see all its rivals.</summary>
    public int Order => int.MinValue;

    bool ISelector.IsDefault => this is ParametersMatchAttribute;

    /// <summary>
    /// Whether the current candidate is the best action for the request. MVC calls this only under <c>UseMvc</c> or when
    /// <c>AddActionSelectors()</c> was not called. A unit test can call it to ask whether this one selector holds.
    /// </summary>
    /// <param name="context">The request and its candidate actions.</param>
    /// <returns><see langword="true"/> if the current candidate wins.</returns>
    public bool Accept(ActionConstraintContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return ConstraintAdapter.Accept(this, context);
    }

    void IActionModelConvention.Apply(ActionModel action) => ActionSetup.Apply(action, this);

    void IControllerModelConvention.Apply(ControllerModel controller)
    {
        foreach (var action in controller.Actions)
        {
            ActionSetup.Apply(action, this);
        }
    }

    void ISelector.Declare(ConditionSetBuilder conditions) => Declare(conditions);

    internal abstract void Declare(ConditionSetBuilder conditions);
}
