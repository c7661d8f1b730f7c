using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.ActionConstraints;

namespace ActionSelectors.ActionConstraints;

/// <summary>Carries <see cref="ActionSelectorOptions.MatchParameters"/> under <c>UseMvc</c>, which has no policies.</summary>
internal sealed class AppWideParameters : ISelector, IActionConstraint
{
    public static AppWideParameters Instance { get; } = new();

    public bool IsDefault => true;

    public int Order => int.MinValue;

    public void Declare(ConditionSetBuilder conditions) => conditions.AddParameters(forbidLeftovers: false);

    public bool Accept(ActionConstraintContext context) => ConstraintAdapter.Accept(this, context);
}
