namespace ActionSelectors.Testing;

/// <summary>
/// The request that a click would send. Give it to <c>app.Route</c>, to assert where it goes without running an action.
/// </summary>
public sealed class FormSubmission
{
    internal FormSubmission(RequestPlan plan) => Plan = plan;

    internal RequestPlan Plan { get; }
}
