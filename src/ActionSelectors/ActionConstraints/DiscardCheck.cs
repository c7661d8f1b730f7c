using System.Runtime.CompilerServices;
using ActionSelectors.Common;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Routing;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.ActionConstraints;

/// <summary>
/// MVC asks constraints last, when another policy may have kept just one of several equal actions. It is then too late to
/// run the right one, since middleware has acted for the wrong one. So this fails the request, and names the cure.
/// </summary>
internal sealed class DiscardCheck : IAsyncAuthorizationFilter, IOrderedFilter
{
    private static readonly ConditionalWeakTable<Endpoint, EndpointInfo[]> Overloads = [];

    // Beside it, a policy does for each request the work that it otherwise leaves to the route tree.
    private static readonly Endpoint AnyDynamic = new(null, new(new DynamicMetadata()), "A dynamic route");

    public static DiscardCheck Instance { get; } = new();

    public int Order => int.MinValue;

    public async Task OnAuthorizationAsync(AuthorizationFilterContext context)
    {
        var http = context.HttpContext;
        if (http.GetEndpoint() is not RouteEndpoint endpoint || http.IsReExecuted())
        {
            return;
        }

        var adapter = ConstraintAdapter.Of(http);
        var overloads = Overloads.GetOrAdd(endpoint, OverloadsOf, adapter.Catalog);
        if (!overloads.Any(other => other.Source != endpoint && WasNotAsked(other, http)))
        {
            return;
        }

        var running = adapter.Catalog.Endpoints.InfoOf(endpoint);
        var due = await RouteAgainAsync(http, adapter, overloads);
        if (due is not null && due != running.Endpoint)
        {
            throw new InvalidOperationException(
                $"{running.Name} was about to run in place of another action, which a routing policy "
                + "discarded before its selectors were asked. Call builder.Services.AddActionSelectors() at startup.");
        }
    }

    private static EndpointInfo[] OverloadsOf(Endpoint endpoint, EndpointCatalog catalog)
    {
        var precedence = catalog.Endpoints[endpoint].Precedence;
        return [.. catalog.Urls.SharingUrlWith(endpoint).Where(other => other.Precedence == precedence)];
    }

    private static bool WasNotAsked(EndpointInfo other, HttpContext http)
    {
        var asked = http.Feature<ConstraintChoice>()?.Candidates ?? [];
        var couldWin = other.Conditions is not null && other.Allows(http.Request.Method);
        return couldWin && !asked.Any(candidate => candidate.Action == other.Action);
    }

    /// <returns>The endpoint that the request would have had with <c>AddActionSelectors()</c>.</returns>
    private static async Task<Endpoint?> RouteAgainAsync(HttpContext http, ConstraintAdapter adapter, EndpointInfo[] overloads)
    {
        var endpoint = http.GetEndpoint();
        var values = http.Request.RouteValues;
        var endpoints = Array.ConvertAll(overloads, info => info.Source);
        var theirValues = Array.ConvertAll(endpoints, each => UrlIndex.RouteValuesOf(each, http.Request.Path) ?? new(values));
        var set = new CandidateSet(endpoints, theirValues, new int[endpoints.Length]);
        var policies = new MatcherPolicies(http.RequestServices).Others.Where(IsCalled);
        var endpointSelector = http.RequestServices.GetRequiredService<EndpointSelector>();
        var router = new SelectorRouter(adapter.Catalog, adapter.Chooser, endpointSelector);

        http.SetEndpoint(null);
        await router.RouteAsync(http, set, null, [.. policies]);
        var due = http.GetEndpoint();
        http.SetEndpoint(endpoint);
        http.Request.RouteValues = values;
        return due;

        bool IsCalled(IEndpointSelectorPolicy policy) =>
            ((MatcherPolicy)policy).Order >= SelectorMatcherPolicy.FirstOrder
                && policy.AppliesToEndpoints([.. endpoints, AnyDynamic]);
    }

    private sealed class DynamicMetadata : IDynamicEndpointMetadata
    {
        public bool IsDynamic => true;
    }
}
