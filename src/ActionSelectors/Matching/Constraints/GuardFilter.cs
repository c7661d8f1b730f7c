using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Matching;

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
        if (http.Features.Get<ConstraintAdapter.Decision>() is { } decision && decision.Accepted == context.ActionDescriptor)
        {
            answer = decision.Answer;
        }
        else
        {
            var choice =
                await ConstraintAdapter.Of(http).ChooseAloneAsync(http, context.ActionDescriptor, context.RouteData.Values);
            answer = choice.Answer;
            context.Result = choice.Verdict.Outcome == Outcome.NoMatch ? new NotFoundResult() : null;
        }

        if (answer is not null)
        {
            await answer.RequestDelegate!(http);
            context.Result = new EmptyResult();
        }
    }
}
