using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Constraints;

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
        Endpoint? answer;
        if (http.Features.Get<ConstraintAdapter.Note>() is { } note && note.Accepted == context.ActionDescriptor)
        {
            answer = note.Answer;
        }
        else
        {
            var adapter = ConstraintAdapter.Of(http);
            var verdict = await adapter.CandidateSelector.ChooseAsync(
                adapter.Alone(http, ActionEndpoint.For(context.ActionDescriptor), context.RouteData.Values));
            answer = verdict.Answer;
            context.Result = verdict.Outcome == Outcome.NoMatch ? new NotFoundResult() : null;
        }

        if (answer is not null)
        {
            await answer.RequestDelegate!(http);
            context.Result = new EmptyResult();
        }
    }
}
