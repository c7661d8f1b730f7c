using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace ActionSelectors.Problems;

/// <summary>Writes problem details through whatever the app has set up for them.</summary>
internal static class ProblemWriter
{
    public static async Task WriteAsync(
        HttpContext context, int status, string? title = null, string? detail = null, Exception? exception = null)
    {
        var response = context.Response;
        response.StatusCode = status;

        // Results.Problem fills in the standard title and type for the status.
        var problem = TypedResults.Problem(detail, statusCode: status, title: title).ProblemDetails;
        if (context.RequestServices.GetService<IProblemDetailsService>() is { } service
            && await service.TryWriteAsync(new() { HttpContext = context, ProblemDetails = problem, Exception = exception })
            && (response.HasStarted || response.ContentType is not null))
        {
            // The second test is for MVC's writer, which claims every controller but writes only for [ApiController].
            return;
        }

        var factory = context.RequestServices.GetService<ProblemDetailsFactory>();
        problem = factory?.CreateProblemDetails(context, status, title, detail: detail) ?? problem;
        problem.Title ??= TypedResults.Problem(statusCode: status).ProblemDetails.Title;
        await response.WriteAsJsonAsync(problem, problem.GetType(), options: null, "application/problem+json");
    }
}
