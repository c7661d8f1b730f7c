using ActionSelectors.Common;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Matching.Handlers;

/// <summary>
/// Makes <c>[RequireAntiforgeryToken]</c> count on handlers that a button chooses among. <c>AntiforgeryMiddleware</c> only notes
/// a bad token, and leaves the refusal to whatever binds the form. A button's handler often binds nothing.
/// </summary>
internal static partial class HandlerTokens
{
    public static RequestDelegate? Around(RequestDelegate? handler, EndpointInfo info, UrlIndex urls, ILogger logger)
    {
        if (handler is null || !AsksForToken(info) || !IsOnUrlOfButton(info, urls))
        {
            return handler;
        }

        return async context =>
        {
            var isValid = await HasValidTokenAsync(context);
            await (isValid ? handler(context) : RefuseAsync(context, info, logger));
        };
    }

    // MVC has a filter of its own for the attribute.
    private static bool AsksForToken(EndpointInfo info) =>
        info.Action is null
        && info.Source.Metadata.GetMetadata<RequireAntiforgeryTokenAttribute>() is not null
        && info.Source.Metadata.GetMetadata<IAntiforgeryMetadata>()!.RequiresValidation;

    private static async ValueTask<bool> HasValidTokenAsync(HttpContext context)
    {
        if (BodyKinds.IsWithheld(context))
        {
            return false;
        }

        // AntiforgeryMiddleware checks only these three. With a method override, a form can send DELETE too.
        var method = context.Request.Method;
        var wasChecked = HttpMethods.IsPost(method) || HttpMethods.IsPut(method) || HttpMethods.IsPatch(method);
        if (wasChecked || !BodyKinds.HasForm(context.Request))
        {
            return true;
        }

        try
        {
            return await context.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context);
        }
        catch (AntiforgeryValidationException)
        {
            // The form could not be read.
            return false;
        }
    }

    private static bool IsOnUrlOfButton(EndpointInfo info, UrlIndex urls) =>
        info.Buttons.Length > 0 || urls.SharingUrlWith(info.Source).Any(sibling => sibling.Buttons.Length > 0);

    private static Task RefuseAsync(HttpContext context, EndpointInfo info, ILogger logger)
    {
        BadToken(logger, info.Name);
        return ProblemWriter.WriteAsync(
            context, StatusCodes.Status400BadRequest, "The form could not be read.", "The form has no valid antiforgery token.");
    }

    [LoggerMessage(19, LogLevel.Information, "The form has no valid antiforgery token, so {Action} does not run.")]
    private static partial void BadToken(ILogger logger, string action);
}
