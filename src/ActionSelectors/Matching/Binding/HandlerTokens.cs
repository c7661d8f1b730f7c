using ActionSelectors.Common;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Matching.Binding;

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

        return context => BodyKinds.IsWithheld(context) ? RefuseAsync(context, info, logger) : handler(context);
    }

    // MVC has a filter of its own for the attribute.
    private static bool AsksForToken(EndpointInfo info) =>
        info.Action is null && info.Source.Metadata.GetMetadata<RequireAntiforgeryTokenAttribute>() is not null;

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
