using System.Runtime.CompilerServices;

namespace ActionSelectors.Matching;

/// <summary>Keeps each endpoint's plan for as long as the endpoint lives. Data sources can replace theirs.</summary>
internal sealed class PlanCache
{
    private readonly ConditionalWeakTable<Endpoint, RoutePlan> _plans = [];
    private readonly ConditionalWeakTable<Endpoint, RoutePlan>.CreateValueCallback _create;

    public PlanCache(bool matchParameters, bool usesOutputCache) =>
        _create = endpoint => new RoutePlan(new Candidate(endpoint, matchParameters, usesOutputCache));

    public RoutePlan this[Endpoint endpoint] => _plans.GetValue(endpoint, _create);

    public Candidate CandidateOf(Endpoint endpoint) => this[endpoint].Members[0];

    public void Add(Endpoint standIn, RoutePlan plan) => _plans.Add(standIn, plan);
}
