using ActionSelectors.Common;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>
/// Counts a request's fallback endpoints while they can still be told. <c>MapFallbackToController</c> and
/// <c>MapFallbackToPage</c> later swap theirs for endpoints that look like any other.
/// </summary>
internal sealed class FallbackMarkerPolicy : MatcherPolicy, IEndpointSelectorPolicy
{
    // Before the policies that do the swapping, at int.MinValue + 100.
    public override int Order => int.MinValue;

    /// <summary>Fallbacks come last, and the endpoints swapped in for one share its route values.</summary>
    public static bool IsDynamicFallback(HttpContext context, CandidateSet set, int index)
    {
        var fromEnd = 1;
        for (var i = index + 1; i < set.Count; i++)
        {
            fromEnd += set[i].Values is not null && ReferenceEquals(set[i].Values, set[i - 1].Values) ? 0 : 1;
        }

        return fromEnd <= context.Feature<Fallbacks>()?.Count;
    }

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => ContainsDynamicEndpoints(endpoints);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var count = 0;
        for (var i = 0; i < candidates.Count; i++)
        {
            count += candidates[i].Endpoint is RouteEndpoint { Order: int.MaxValue } ? 1 : 0;
        }

        // One is what an app with a dynamic fallback has on nearly every URL, so it needs no allocation.
        httpContext.Features.Set(count switch { 0 => null, 1 => Fallbacks.One, _ => new Fallbacks(count) });
        return Task.CompletedTask;
    }

    private sealed record Fallbacks(int Count)
    {
        public static readonly Fallbacks One = new(1);
    }
}
