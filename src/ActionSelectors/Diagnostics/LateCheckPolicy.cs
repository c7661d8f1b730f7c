using ActionSelectors.Diagnostics.Startup;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Diagnostics;

/// <summary>
/// Runs the startup checks on the endpoints that routing builds for the first request. It applies to no route.
/// <c>DfaMatcherBuilder</c> shows every node to the node builders before it shows any to the selector policies.
/// </summary>
internal sealed class LateCheckPolicy(IServiceProvider services, CandidateSelector selector)
    : MatcherPolicy, INodeBuilderPolicy, IEndpointSelectorPolicy
{
    private readonly HashSet<Endpoint> _unchecked = [];
    private bool _isArmed;
    private bool _hasReported;

    // Before any policy has split or replaced the endpoints.
    public override int Order => int.MinValue;

    public void Arm() => _isArmed = true;

    bool INodeBuilderPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints)
    {
        if (_isArmed)
        {
            lock (_unchecked)
            {
                _unchecked.UnionWith(endpoints);
            }
        }

        return false;
    }

    bool IEndpointSelectorPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints)
    {
        lock (_unchecked)
        {
            if (_unchecked.Count > 0)
            {
                Check([.. _unchecked]);
                _unchecked.Clear();
            }
        }

        return false;
    }

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) => throw new NotSupportedException();

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        throw new NotSupportedException();

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates) => throw new NotSupportedException();

    private void Check(Endpoint[] endpoints)
    {
        UncheckedNames.ThrowIfOnComponent(endpoints);

        // UseExceptionHandler builds a matcher of its own, which must not repeat the warnings.
        if (!_hasReported)
        {
            StartupRules.Report(services, endpoints, selector);
            _hasReported = true;
        }
    }
}
