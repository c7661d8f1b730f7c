using System.CodeDom.Compiler;
using ActionSelectors.Common;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace ActionSelectors.Matching.Handlers;

/// <summary>
/// Gives a minimal API handler its <c>[FromButton]</c> values. Handlers have no custom binding for simple types, so the
/// parameter poses as a header, which the request delegate generator can bind too. Only a lookup of that very name sees it, so
/// code that copies or logs the headers does not.
/// </summary>
internal static class HandlerClicks
{
    public const string HeaderPrefix = ":button:";

    public static RequestDelegate? Around(EndpointInfo info)
    {
        var handler = info.Source.RequestDelegate;
        if (!info.Declaration.BindsButton || handler is null)
        {
            return handler;
        }

        var clicks = ClicksOf(info.Source).ToArray();
        return context => RunAsync(context, clicks, info.Conditions, handler);
    }

    private static IEnumerable<(string Header, IClickMarker Marker)> ClicksOf(Endpoint endpoint)
    {
        var isGenerated = endpoint.Metadata.GetMetadata<GeneratedCodeAttribute>() is not null;
        foreach (var parameter in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>())
        {
            foreach (var marker in ParameterMarkers.Of<IClickMarker>(parameter.ParameterInfo))
            {
                yield return (HeaderPrefix + marker.Name, marker);

                // The request delegate generator cannot ask the attribute for its name, and uses the parameter's.
                if (isGenerated)
                {
                    yield return (parameter.Name, marker);
                }
            }
        }
    }

    private static async Task RunAsync(
        HttpContext context, (string Header, IClickMarker Marker)[] clicks, ConditionSet? conditions, RequestDelegate handler)
    {
        var request = new RequestValues().Reset(context.Request);
        if (request.HasForm)
        {
            try
            {
                var routed = context.Feature<RoutedBody>() is { IsReplaced: false } body ? body.Form : null;
                request.Form = routed ?? await context.Request.ReadFormAsync();
            }
            catch (Exception exception) when (exception is InvalidDataException or IOException or InvalidOperationException)
            {
                var status = (exception as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest;
                var cause = BodyKinds.IsWithheld(context) ? "has no valid antiforgery token" : "is malformed or over a limit";
                await ProblemWriter.WriteAsync(context, status, "The form could not be read.", $"The form {cause}.");
                return;
            }
        }

        var feature = context.Features.GetRequiredFeature<IHttpRequestFeature>();
        var sent = feature.Headers;
        feature.Headers = new HeadersWithClicks(
            sent, Array.ConvertAll(clicks, click => (click.Header, ButtonClick.Text(click.Marker, conditions, request))));
        try
        {
            await handler(context);
        }
        finally
        {
            feature.Headers = sent;
        }
    }
}
