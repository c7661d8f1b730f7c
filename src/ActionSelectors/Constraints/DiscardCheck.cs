using System.Runtime.CompilerServices;
using ActionSelectors.Common;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Routing;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Constraints;

/// <summary>
/// MVC asks constraints last, when another policy may have kept just one of several equal actions. It is then too late to
/// run the right one, since middleware has acted for the wrong one. So this fails the request, and names the cure.
/// </summary>
internal sealed class DiscardCheck : IAsyncAuthorizationFilter, IOrderedFilter
{
    private static readonly ConditionalWeakTable<Endpoint, EndpointInfo[]> Peers = [];
    private static readonly ConditionalWeakTable<CandidateSelector, Slots> SlotsOfApp = [];

    public static DiscardCheck Instance { get; } = new();

    public int Order => int.MinValue;

    public async Task OnAuthorizationAsync(AuthorizationFilterContext context)
    {
        var http = context.HttpContext;
        if (http.GetEndpoint() is not RouteEndpoint endpoint || http.IsReExecuted())
        {
            return;
        }

        var (chooser, asked) = (ConstraintAdapter.Of(http).CandidateSelector, http.Feature<ConstraintAdapter.Note>()?.Candidates ?? []);
        var equals = Peers.GetOrAdd(endpoint, EqualsOf, chooser);
        if (!equals.Any(other => other.Conditions is not null && other.Source != endpoint && other.Allows(http.Request.Method)
            && !asked.Any(candidate => candidate.Action == other.Action)))
        {
            return;
        }

        var referee = new PolicyReferee();
        var values = equals.Select(other =>
            UrlIndex.RouteValuesOf(other.Source, http.Request.Path) ?? new(http.Request.RouteValues));
        var set = new CandidateSet([.. equals.Select(other => other.Source)], [.. values], new int[equals.Length]);
        http.SetEndpoint(null);
        referee.Load(http, set, SlotsOfApp.GetValue(chooser, _ => new Slots(chooser, http.RequestServices)));
        var verdict = await chooser.ChooseAsync(referee);
        http.SetEndpoint(endpoint);
        if (verdict.Outcome != Outcome.NoMatch && (verdict.Answer is not null || !referee.CandidateList.Leaders.Exists(IsRunning)))
        {
            throw new InvalidOperationException(
                $"{chooser.Plans.InfoOf(endpoint).Name} was about to run in place of another action, which a routing policy "
                + "discarded before its selectors were asked. Call builder.Services.AddActionSelectors() at startup.");
        }

        bool IsRunning(Candidate leader) => leader.Info.Source == endpoint;
    }

    private static EndpointInfo[] EqualsOf(Endpoint endpoint, CandidateSelector chooser) =>
        [.. chooser.Urls.SharingUrlWith(endpoint).Where(other => other.Precedence == chooser.Plans[endpoint].Precedence)];
}
