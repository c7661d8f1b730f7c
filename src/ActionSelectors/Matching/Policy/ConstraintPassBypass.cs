using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Matching;

/// <summary>
/// Takes candidates with selectors past MVC's action constraint pass. That pass does more than reject: it keeps one
/// precedence only, and prefers any action with a constraint. Both would discard the action that selectors go on to pick.
/// So the app's constraints are evaluated here, and the pass is shown no candidates.
/// </summary>
internal static class ConstraintPassBypass
{
    private const int PassOrder = 100_000;

    public static bool WasTaken(HttpContext context, CandidateSet set) => context.Features.Get<Accepted>()?.Set == set;

    private sealed record Accepted(CandidateSet Set, List<int> Indexes);

    internal abstract class Half(PlanCache plans) : MatcherPolicy, IEndpointSelectorPolicy
    {
        protected PlanCache Plans => plans;

        // MVC skips its pass for a dynamic route, but selectors must not choose an action whose constraint says no.
        public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
            ContainsDynamicEndpoints(endpoints)
            || (endpoints.Any(endpoint => plans[endpoint].HasSelectors)
                && endpoints.Any(endpoint => plans.CandidateOf(endpoint).HasOtherConstraints));

        public abstract Task ApplyAsync(HttpContext httpContext, CandidateSet candidates);
    }

    internal sealed class Before(Selection selection, IEnumerable<IActionConstraintProvider> providers) : Half(selection.Plans)
    {
        private readonly IActionConstraintProvider[] _providers = [.. providers.OrderBy(provider => provider.Order)];

        // Just before MVC's ActionConstraintMatcherPolicy.
        public override int Order => PassOrder - 1;

        public override Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
        {
            if (IsNeeded(candidates))
            {
                Hide(httpContext, candidates);
            }

            return Task.CompletedTask;
        }

        private bool IsNeeded(CandidateSet set)
        {
            var (hasSelectors, hasConstraints) = (false, false);
            for (var i = 0; i < set.Count; i++)
            {
                if (set.IsValidCandidate(i))
                {
                    var candidate = Plans.CandidateOf(set[i].Endpoint);
                    hasSelectors |= candidate.Conditions is not null;
                    hasConstraints |= candidate.HasOtherConstraints;
                }
            }

            return hasSelectors && hasConstraints;
        }

        private void Hide(HttpContext context, CandidateSet set)
        {
            var accepted = new List<int>();
            foreach (var group in Enumerable.Range(0, set.Count).Where(set.IsValidCandidate).GroupBy(i => set[i].Score))
            {
                var rivals = group.Select(i => Resolve(context, Plans.CandidateOf(set[i].Endpoint).Action)).ToList();
                accepted.AddRange(group.Where((i, position) => OtherConstraints.Accept(
                    rivals[position], rivals, RouteContextOf(context, set[i]), OtherConstraints.IsOther)));
            }

            for (var i = 0; i < set.Count; i++)
            {
                set.SetValidity(i, false);
            }

            context.Features.Set(new Accepted(set, accepted));
        }

        private ActionSelectorCandidate Resolve(HttpContext context, ActionDescriptor? action)
        {
            action ??= new ActionDescriptor();
            var items = action.ActionConstraints?.Select(metadata => new ActionConstraintItem(metadata)).ToList() ?? [];
            var resolving = new ActionConstraintProviderContext(context, action, items);
            foreach (var provider in _providers)
            {
                provider.OnProvidersExecuting(resolving);
            }

            foreach (var provider in Enumerable.Reverse(_providers))
            {
                provider.OnProvidersExecuted(resolving);
            }

            return new ActionSelectorCandidate(action, [.. items.Select(item => item.Constraint).OfType<IActionConstraint>()]);
        }

        private static RouteContext RouteContextOf(HttpContext context, CandidateState entry)
        {
            var data = new RouteData(entry.Values ?? []);
            data.PushState(
                null, null, new RouteValueDictionary(entry.Endpoint.Metadata.GetMetadata<IDataTokensMetadata>()?.DataTokens));
            return new RouteContext(context) { RouteData = data };
        }
    }

    internal sealed class After(Selection selection) : Half(selection.Plans)
    {
        // Just after MVC's ActionConstraintMatcherPolicy, so that the app's later policies can still reject.
        public override int Order => PassOrder + 1;

        public override Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
        {
            if (httpContext.Features.Get<Accepted>() is { } accepted && accepted.Set == candidates)
            {
                foreach (var index in accepted.Indexes)
                {
                    candidates.SetValidity(index, true);
                }
            }

            return Task.CompletedTask;
        }
    }
}
