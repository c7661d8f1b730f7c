using ActionSelectors.Matching.Declarations;

namespace ActionSelectors;

/// <summary>
/// Selects the action when the request supplies every required parameter of the method, from where that parameter binds.
/// A parameter is required if it is a simple value, a collection of them or a file, is not nullable and has no default.
/// </summary>
/// <remarks>
/// On a controller it applies to each action that has no selector of its own and shares its URL and HTTP method with
/// another, so a lone action keeps its normal validation errors.
/// </remarks>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class ParametersMatchAttribute : SelectorAttribute
{
    /// <summary>
    /// Whether extra values rule the action out: no route value and at most one form field (the button) may be left
    /// over, apart from the framework's own. The query string is not counted. The default is <see langword="false"/>.
    /// </summary>
    public bool Exact { get; set; }

    internal override void Declare(ConditionSetBuilder conditions) => conditions.AddParameters(Exact);
}
