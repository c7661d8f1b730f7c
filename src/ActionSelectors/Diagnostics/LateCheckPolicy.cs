using ActionSelectors.Diagnostics.Startup;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Diagnostics;

/// <summary>
/// Runs the startup checks on the endpoints that routing builds for the first request. It applies to no route.
/// <c>DfaMatcherBuilder</c> shows every node to the node builders before it shows any to the selector policies.
/// </summary>
internal sealed class LateCheckPolicy(StartupRules rules) : MatcherPolicy, INodeBuilderPolicy, IEndpointSelectorPolicy
{
    // Two branches can build their matchers at the same time, but each on one thread.
    [ThreadStatic]
    private static HashSet<Endpoint>? _unchecked;

    private bool _isArmed;

    // Before any policy has split or replaced the endpoints.
    public override int Order => int.MinValue;

    public void Arm() => _isArmed = true;

    bool INodeBuilderPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints)
    {
        if (_isArmed)
        {
            _unchecked ??= [];
            _unchecked.UnionWith(endpoints);
        }

        return false;
    }

    bool IEndpointSelectorPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints)
    {
        if (_unchecked is { } collected)
        {
            _unchecked = null;
            UncheckedNames.ThrowIfOnComponent(collected);
            rules.Report([.. collected]);
        }

        return false;
    }

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) => throw new NotSupportedException();

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        throw new NotSupportedException();

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates) => throw new NotSupportedException();
}
