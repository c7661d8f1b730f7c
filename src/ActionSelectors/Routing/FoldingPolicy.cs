using ActionSelectors.Matching;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Routing;

/// <summary>
/// Replaces overloads that have the same route pattern by one stand-in endpoint. The framework allocates route values for
/// every candidate on every request, so without this the cost would grow with the number of overloads.
/// </summary>
internal sealed class FoldingPolicy(CandidateSelector chooser, Slots slots, IServiceProvider services) : SingleEdgePolicy
{
    private readonly EndpointCache _plans = chooser.Plans;
    private readonly Lazy<IComparer<Endpoint>> _byMetadata = new(services.GetRequiredService<EndpointMetadataComparer>);

    // After all other builders of the route tree, which must see the real endpoints.
    public override int Order => int.MaxValue;

    public override bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Index().Any(
        e => _plans.InfoOf(e.Item).Declaration.Among(AreRivals(endpoints, e.Index - 1) || AreRivals(endpoints, e.Index))
            is not null || HandlerClicks.AreBoundBy(e.Item));

    protected override IEnumerable<Endpoint> Replace(IReadOnlyList<Endpoint> endpoints)
    {
        var runs = new List<List<Endpoint>>();
        foreach (var endpoint in endpoints)
        {
            if (runs.FindLast(run => CanShare(run[0], endpoint)) is { } same)
            {
                same.Add(endpoint);
            }
            else
            {
                runs.Add([endpoint]);
            }
        }

        var (policies, isDynamic) = (slots.Later(endpoints), ContainsDynamicEndpoints(endpoints));
        return runs.SelectMany(run => run[0] is RouteEndpoint && !ContainsDynamicEndpoints(run) && !slots.AreJudgedEarlier(run)
            ? [StandInFor(run, policies, isDynamic)]
            : run);
    }

    // An attribute route has its controller and action as defaults. Any action has both, and the winner gets its own back.
    private static bool SamePattern(RoutePattern left, RoutePattern right) =>
        left.RawText is not null && left.RawText == right.RawText
        && left.Defaults.Count == right.Defaults.Count
        && left.Defaults.All(pair => right.Defaults.TryGetValue(pair.Key, out var value) && (Equals(value, pair.Value)
            || (Field.IsMvcRouteValue(pair.Key) && left.GetParameter(pair.Key) is null
                && (value, pair.Value) is (string and not "", string and not ""))))
        && left.Parameters.All(p =>
            Equals(left.RequiredValues.GetValueOrDefault(p.Name), right.RequiredValues.GetValueOrDefault(p.Name)))
        && PoliciesOf(left).SequenceEqual(PoliciesOf(right));

    private static IEnumerable<(string, string?, IParameterPolicy?)> PoliciesOf(RoutePattern pattern) =>
        pattern.ParameterPolicies.SelectMany(
            pair => pair.Value.Select(policy => (pair.Key, policy.Content, policy.ParameterPolicy)));

    private bool CanShare(Endpoint first, Endpoint next) =>
        first is RouteEndpoint left && next is RouteEndpoint right && !ContainsDynamicEndpoints([left, right])
        && SamePattern(left.RoutePattern, right.RoutePattern) && RankEqual(left, right);

    private bool AreRivals(IReadOnlyList<Endpoint> endpoints, int first) =>
        first >= 0 && first + 1 < endpoints.Count
        && (RankEqual(endpoints[first], endpoints[first + 1])
            || _plans[endpoints[first]].Precedence.DiffersOnlyInInferredContentType(_plans[endpoints[first + 1]].Precedence));

    private bool RankEqual(Endpoint left, Endpoint right) =>
        _plans[left].Precedence.SharesRouteWith(_plans[right].Precedence) && _byMetadata.Value.Compare(left, right) == 0;

    // It has the first one's metadata, by which the framework sorts it.
    private RouteEndpoint StandInFor(List<Endpoint> run, IEndpointSelectorPolicy[] policies, bool isDynamic)
    {
        var first = (RouteEndpoint)run[0];
        var standIn = new RouteEndpoint(
            _ => throw new InvalidOperationException("A matcher policy ran a stand-in for actions that have selectors."),
            first.RoutePattern,
            first.Order,
            first.Metadata,
            $"{run.Count} actions at {first.RoutePattern.RawText}");
        var plan = new OverloadGroup([.. run.Select(_plans.InfoOf)]);
        slots.Add(standIn, new Slot(plan, policies, IsStandIn: true, IsOurs: true, isDynamic));
        return standIn;
    }
}
