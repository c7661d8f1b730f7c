using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.ActionConstraints;

/// <summary>
/// Stops an action in the two cases where a constraint cannot: a refusal under <c>UseMvc</c>, and a dynamic route, for
/// which MVC never asks constraints. The matcher policy has no need of it and removes it.
/// </summary>
internal sealed class GuardFilter : IAsyncAuthorizationFilter, IOrderedFilter
{
    public static GuardFilter Instance { get; } = new();

    public int Order => int.MinValue;

    public async Task OnAuthorizationAsync(AuthorizationFilterContext context)
    {
        var http = context.HttpContext;
        var choice = http.Features.Get<ConstraintChoice>();
        var answer = choice?.Accepted == context.ActionDescriptor ? choice.Answer : await TestAloneAsync(context);
        if (answer is not null)
        {
            await answer.RequestDelegate!(http);
            context.Result = new EmptyResult();
        }
    }

    private static async Task<Endpoint?> TestAloneAsync(AuthorizationFilterContext context)
    {
        var adapter = ConstraintAdapter.Of(context.HttpContext);
        var endpoint = ActionEndpoint.For(context.ActionDescriptor);
        var (result, answer) =
            await adapter.SelectAsync(adapter.Candidates.Alone(context.HttpContext, endpoint, context.RouteData.Values));
        if (result.Outcome == RankOutcome.NoMatch)
        {
            context.Result = new NotFoundResult();
        }

        return answer;
    }
}
