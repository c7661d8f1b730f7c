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
        context.Response.StatusCode = status;

        // TypedResults.Problem fills in the standard title and type for the status.
        var standard = TypedResults.Problem(detail, statusCode: status, title: title).ProblemDetails;
        var described = new ProblemDetailsContext { HttpContext = context, ProblemDetails = standard, Exception = exception };
        if (await TryWriteByServiceAsync(described))
        {
            return;
        }

        var problem = CreateByFactory(described, title);

        // An app compiled ahead of time knows the type only if it has called AddProblemDetails.
        var json = context.RequestServices.GetRequiredService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>().Value;
        var type = json.SerializerOptions.TryGetTypeInfo(problem.GetType(), out var known)
            ? known
            : ProblemJson.Default.ProblemDetails;
        await context.Response.WriteAsJsonAsync(problem, type, "application/problem+json");
    }

    private static Action<ProblemDetailsContext>? CustomizationOf(HttpContext context) =>
        context.RequestServices.GetRequiredService<IOptions<ProblemDetailsOptions>>().Value.CustomizeProblemDetails;

    private static async Task<bool> TryWriteByServiceAsync(ProblemDetailsContext described)
    {
        var context = described.HttpContext;
        var service = context.RequestServices.GetService<IProblemDetailsService>();
        if (service is null || WouldLoseException(described) || !await service.TryWriteAsync(described))
        {
            return false;
        }

        // MVC's DefaultApiProblemDetailsWriter claims every controller, but writes only for [ApiController].
        return context.Response.HasStarted || context.Response.ContentType is not null;
    }

    // DefaultApiProblemDetailsWriter and DefaultProblemDetailsFactory call CustomizeProblemDetails without the exception.
    private static bool WouldLoseException(ProblemDetailsContext described)
    {
        if (described.Exception is null || CustomizationOf(described.HttpContext) is null)
        {
            return false;
        }

        var writers = described.HttpContext.RequestServices.GetServices<IProblemDetailsWriter>();
        var writer = writers.FirstOrDefault(each => each.CanWrite(described));
        return writer?.GetType().Assembly == typeof(ProblemDetailsFactory).Assembly;
    }

    private static ProblemDetails CreateByFactory(ProblemDetailsContext described, string? title)
    {
        var context = described.HttpContext;
        var standard = described.ProblemDetails;
        var factory = context.RequestServices.GetService<ProblemDetailsFactory>();
        if (factory is DefaultProblemDetailsFactory)
        {
            // One that does not customize, so that it can be done below with the exception.
            factory =
                new DefaultProblemDetailsFactory(context.RequestServices.GetRequiredService<IOptions<ApiBehaviorOptions>>());
        }

        described.ProblemDetails =
            factory?.CreateProblemDetails(context, standard.Status, title, detail: standard.Detail) ?? standard;
        described.ProblemDetails.Title ??= standard.Title;
        if (factory is null or DefaultProblemDetailsFactory)
        {
            CustomizationOf(context)?.Invoke(described);
        }

        return described.ProblemDetails;
    }

    [JsonSerializable(typeof(ProblemDetails))]
    private sealed partial class ProblemJson : JsonSerializerContext;
}
