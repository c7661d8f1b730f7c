using System.Runtime.CompilerServices;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Cors;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Knows the <see cref="Slot"/> of each endpoint, and the app's other policies.</summary>
internal sealed class Slots
{
    // Just after the policies that expand dynamic routes and pages (int.MinValue + 100), and so before all that judge
    // actions: API versioning (-2000), method (-1000), host and content type (-100), encoding (10000), constraints (100000).
    public const int PolicyOrder = int.MinValue + 101;

    // Beside it, a policy does for each request the work that it otherwise leaves to the route tree.
    private static readonly Endpoint AnyDynamic = new(null, new(new Dynamic()), "A dynamic route");

    private readonly ConditionalWeakTable<Endpoint, Slot> _slots = [];
    private readonly ConditionalWeakTable<Endpoint, Slot>.CreateValueCallback _create;
    private readonly Lazy<ILookup<bool, IEndpointSelectorPolicy>> _byIsLater;

    public Slots(CandidateSelector chooser, IServiceProvider services)
    {
        // Policies cannot be injected into a policy, so they are resolved on first use.
        _byIsLater = new(() => services.GetServices<MatcherPolicy>()
            .Where(policy => policy is IEndpointSelectorPolicy && policy.GetType().Assembly != typeof(Slots).Assembly)
            .OrderBy(policy => policy.Order)
            .ToLookup(policy => policy.Order >= PolicyOrder, policy => (IEndpointSelectorPolicy)policy));

        // An endpoint that was not folded may have come out of a dynamic route.
        _create = endpoint =>
        {
            var plan = chooser.Plans[endpoint];
            var isOurs = plan.Members[0].Declaration.Alone is not null || HandlerClicks.AreBoundBy(endpoint)
                || Preflight.SpeaksForSelectedSibling(plan.Members[0], chooser.Urls);
            return new Slot(plan, Later([endpoint, AnyDynamic]), IsStandIn: false, isOurs, IsDynamic: true);
        };
    }

    public Slot this[Endpoint endpoint] => _slots.GetValue(endpoint, _create);

    public void Add(Endpoint standIn, Slot slot) => _slots.Add(standIn, slot);

    public IEndpointSelectorPolicy[] Later(IReadOnlyList<Endpoint> endpoints) =>
        [.. _byIsLater.Value[true].Where(policy => policy.AppliesToEndpoints(endpoints))];

    public bool AreJudgedEarlier(IReadOnlyList<Endpoint> endpoints) =>
        _byIsLater.Value[false].Any(policy => policy.AppliesToEndpoints(endpoints));

    public IEndpointSelectorPolicy[] Union(IEnumerable<Slot> slots) =>
        [.. _byIsLater.Value[true].Intersect(slots.SelectMany(slot => slot.Policies))];

    private sealed class Dynamic : IDynamicEndpointMetadata
    {
        public bool IsDynamic => true;
    }
}
