using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Common;

/// <summary>Writes problem details through whatever the app has set up for them.</summary>
internal static partial class ProblemWriter
{
    public static async Task WriteAsync(
        HttpContext context, int status, string? title = null, string? detail = null, Exception? exception = null)
    {
        var (response, services) = (context.Response, context.RequestServices);
        response.StatusCode = status;

        // Results.Problem fills in the standard title and type for the status.
        var problem = TypedResults.Problem(detail, statusCode: status, title: title).ProblemDetails;
        var described = new ProblemDetailsContext { HttpContext = context, ProblemDetails = problem, Exception = exception };
        if (services.GetService<IProblemDetailsService>() is { } service && await service.TryWriteAsync(described)
            && (response.HasStarted || response.ContentType is not null))
        {
            // The second test is for MVC's writer, which claims every controller but writes only for [ApiController].
            return;
        }

        var factory = services.GetService<ProblemDetailsFactory>();
        problem = factory?.CreateProblemDetails(context, status, title, detail: detail) ?? problem;
        problem.Title ??= TypedResults.Problem(statusCode: status).ProblemDetails.Title;

        // An app compiled ahead of time knows the type only if it has called AddProblemDetails.
        var json = services.GetRequiredService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>().Value.SerializerOptions;
        var type = json.TryGetTypeInfo(problem.GetType(), out var known) ? known : ProblemJson.Default.ProblemDetails;
        await response.WriteAsJsonAsync(problem, type, "application/problem+json");
    }

    [JsonSerializable(typeof(ProblemDetails))]
    private sealed partial class ProblemJson : JsonSerializerContext;
}
