using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>What lies behind one endpoint of the framework's candidate set.</summary>
/// <param name="Plan">The candidates.</param>
/// <param name="Policies">The other policies that have yet to see them, in order.</param>
/// <param name="IsStandIn">Whether the endpoint only stands for them, so that routing must not end on it.</param>
/// <param name="IsOurs">Whether selection has to do with it even when it has no rival.</param>
/// <param name="IsDynamic">Whether routing has left the HTTP method for a policy to check.</param>
internal sealed record Slot(OverloadGroup Plan, IEndpointSelectorPolicy[] Policies, bool IsStandIn, bool IsOurs, bool IsDynamic);
