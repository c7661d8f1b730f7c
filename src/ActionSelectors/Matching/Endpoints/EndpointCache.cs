using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>Keeps each <see cref="EndpointInfo"/> for as long as the endpoint lives. Data sources can replace theirs.</summary>
internal sealed class EndpointCache(AppSettings settings, Func<EndpointInfo, Endpoint> prepare)
{
    private readonly ConditionalWeakTable<Endpoint, OverloadGroup> _plans = [];
    private readonly ConditionalWeakTable<Endpoint, OverloadGroup>.CreateValueCallback _create =
        endpoint => new OverloadGroup(new EndpointInfo(endpoint, settings, prepare));

    public AppSettings Settings => settings;

    public OverloadGroup this[Endpoint endpoint] => _plans.GetValue(endpoint, _create);

    public bool MayDeclare(Endpoint endpoint) => Declaration.MayExist(endpoint, settings);

    public bool HasSelectors(Endpoint endpoint) => MayDeclare(endpoint) && this[endpoint].HasSelectors;

    // It is asked several times for each node of the matcher, of which an app may have 100,000.
    public bool AnyHasSelectors(IReadOnlyList<Endpoint> endpoints)
    {
        for (var i = 0; i < endpoints.Count; i++)
        {
            if (HasSelectors(endpoints[i]))
            {
                return true;
            }
        }

        return false;
    }

    public EndpointInfo InfoOf(Endpoint endpoint) => this[endpoint].Members[0];

    public EndpointInfo InfoOf(ActionDescriptor action) => InfoOf(ActionEndpoint.For(action));
}
