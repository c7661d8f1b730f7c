using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.Matching;

/// <summary>
/// Replaces overloads that have the same route pattern by one stand-in endpoint. The framework allocates route values for
/// every candidate on every request, so without this the cost would grow with the number of overloads.
/// </summary>
internal sealed class OverloadFolder(PlanCache plans, IServiceProvider services)
{
    // Policies cannot be injected into a policy, so they are resolved on first use.
    private readonly Lazy<IComparer<Endpoint>> _byMetadata = new(services.GetRequiredService<EndpointMetadataComparer>);
    private readonly Lazy<IEndpointSelectorPolicy[]> _otherPolicies = new(() =>
        [.. services.GetServices<MatcherPolicy>().OfType<IEndpointSelectorPolicy>().Where(p => p is not SelectorMatcherPolicy)]);

    /// <summary>Whether any conditions are in force among these endpoints, which are in the framework's order.</summary>
    public bool SelectorsTakePart(IReadOnlyList<Endpoint> endpoints)
    {
        for (var i = 0; i < endpoints.Count; i++)
        {
            var plan = plans[endpoints[i]];
            var hasRivals = plan.Members.Length > 1 || AreRivals(endpoints, i - 1) || AreRivals(endpoints, i);
            if (plan.Members.Any(member => member.ConditionsAmong(hasRivals) is not null))
            {
                return true;
            }
        }

        return false;
    }

    // Another policy must see each endpoint, since it may reject any one of them.
    public bool CanFold(IReadOnlyList<Endpoint> endpoints) =>
        Runs(endpoints).Any(IsFoldable) && !_otherPolicies.Value.Any(policy => policy.AppliesToEndpoints(endpoints));

    public List<Endpoint> Fold(IReadOnlyList<Endpoint> endpoints) =>
        [.. Runs(endpoints).SelectMany(run => IsFoldable(run) ? [StandInFor(run)] : run)];

    /// <summary>Corrects route values that were made from a stand-in's defaults, such as an attribute route's action.</summary>
    public static void UseOwnDefaults(Candidate winner, RouteValueDictionary? values)
    {
        foreach (var (name, value) in winner.FixedRouteValues)
        {
            values![name] = value;
        }
    }

    private static bool SamePattern(RoutePattern left, RoutePattern right) =>
        left.RawText is not null && left.RawText == right.RawText
        && left.Defaults.Count == right.Defaults.Count
        && left.Defaults.All(pair => right.Defaults.TryGetValue(pair.Key, out var value)
            && (left.GetParameter(pair.Key) is null || Equals(value, pair.Value)))
        && PoliciesOf(left).SequenceEqual(PoliciesOf(right));

    private static IEnumerable<(string, string?, IParameterPolicy?)> PoliciesOf(RoutePattern pattern) =>
        pattern.ParameterPolicies.SelectMany(
            pair => pair.Value.Select(policy => (pair.Key, policy.Content, policy.ParameterPolicy)));

    private bool AreRivals(IReadOnlyList<Endpoint> endpoints, int first) =>
        first >= 0 && first + 1 < endpoints.Count
        && (RankEqual(endpoints[first], endpoints[first + 1])
            || plans[endpoints[first]].Precedence.DiffersOnlyInInferredContentType(plans[endpoints[first + 1]].Precedence));

    private bool RankEqual(Endpoint left, Endpoint right) =>
        plans[left].Precedence is var ours && plans[right].Precedence is var theirs
        && ours.Order == theirs.Order && ours.Pattern == theirs.Pattern && _byMetadata.Value.Compare(left, right) == 0;

    private List<List<Endpoint>> Runs(IReadOnlyList<Endpoint> endpoints)
    {
        var runs = new List<List<Endpoint>>();
        foreach (var endpoint in endpoints)
        {
            if (runs is [.., [RouteEndpoint first, ..] run] && endpoint is RouteEndpoint next
                && RankEqual(first, next) && SamePattern(first.RoutePattern, next.RoutePattern))
            {
                run.Add(endpoint);
            }
            else
            {
                runs.Add([endpoint]);
            }
        }

        return runs;
    }

    // Two plain actions are the framework's ambiguity to report.
    private bool IsFoldable(List<Endpoint> run) => run.Count > 1 && run.Count(endpoint => !plans[endpoint].HasSelectors) <= 1;

    private RouteEndpoint StandInFor(List<Endpoint> run)
    {
        var first = (RouteEndpoint)run[0];
        var standIn = new RouteEndpoint(
            _ => throw new InvalidOperationException("A custom EndpointSelector or policy ran a stand-in for several actions."),
            first.RoutePattern,
            first.Order,
            first.Metadata,
            $"{run.Count} actions at {first.RoutePattern.RawText}");
        plans.Add(standIn, new RoutePlan([.. run.Select(plans.CandidateOf)]));
        return standIn;
    }
}
