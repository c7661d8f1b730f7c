using System.Runtime.CompilerServices;
using ActionSelectors.Declaring;

namespace ActionSelectors.Ranking;

/// <summary>Keeps each endpoint's plan for as long as the endpoint lives. Data sources can replace theirs.</summary>
internal sealed class PlanCache(AppRules rules, Func<Candidate, Endpoint> prepare)
{
    private readonly ConditionalWeakTable<Endpoint, RoutePlan> _plans = [];
    private readonly ConditionalWeakTable<Endpoint, RoutePlan>.CreateValueCallback _create =
        endpoint => new RoutePlan(new Candidate(endpoint, rules, prepare));

    public RoutePlan this[Endpoint endpoint] => _plans.GetValue(endpoint, _create);

    public Candidate CandidateOf(Endpoint endpoint) => this[endpoint].Members[0];
}
