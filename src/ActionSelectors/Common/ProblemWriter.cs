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
        var customize = services.GetRequiredService<IOptions<ProblemDetailsOptions>>().Value.CustomizeProblemDetails;

        // MVC's writer and its factory would call CustomizeProblemDetails without the exception.
        var wouldLoseException = exception is not null && customize is not null
            && services.GetServices<IProblemDetailsWriter>().FirstOrDefault(writer => writer.CanWrite(described))
                ?.GetType().Assembly == typeof(ProblemDetailsFactory).Assembly;
        if (!wouldLoseException && services.GetService<IProblemDetailsService>() is { } service
            && await service.TryWriteAsync(described)
            && (response.HasStarted || response.ContentType is not null))
        {
            // The second test is for MVC's writer, which claims every controller but writes only for [ApiController].
            return;
        }

        var factory = services.GetService<ProblemDetailsFactory>();
        var isAppsOwn = factory is not (null or DefaultProblemDetailsFactory);
        factory = factory is DefaultProblemDetailsFactory
            ? new DefaultProblemDetailsFactory(services.GetRequiredService<IOptions<ApiBehaviorOptions>>())
            : factory;
        described.ProblemDetails = factory?.CreateProblemDetails(context, status, title, detail: detail) ?? problem;
        described.ProblemDetails.Title ??= problem.Title;
        if (!isAppsOwn)
        {
            customize?.Invoke(described);
        }

        problem = described.ProblemDetails;

        // An app compiled ahead of time knows the type only if it has called AddProblemDetails.
        var json = services.GetRequiredService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>().Value.SerializerOptions;
        var type = json.TryGetTypeInfo(problem.GetType(), out var known) ? known : ProblemJson.Default.ProblemDetails;
        await response.WriteAsJsonAsync(problem, type, "application/problem+json");
    }

    [JsonSerializable(typeof(ProblemDetails))]
    private sealed partial class ProblemJson : JsonSerializerContext;
}
