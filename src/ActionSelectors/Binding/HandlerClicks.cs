using System.Reflection;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Http.Metadata;

namespace ActionSelectors.Binding;

/// <summary>
/// Gives a minimal API handler its <c>[FromButton]</c> values. Handlers have no custom binding for simple types, so each
/// value travels in a request header, under a name that no client can send.
/// </summary>
internal static class HandlerClicks
{
    public const string HeaderPrefix = ":button:";

    public static FromButtonAttribute[] Of(Endpoint endpoint) =>
    [
        .. endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
            .SelectMany(parameter => parameter.ParameterInfo.GetCustomAttributes<FromButtonAttribute>()),
    ];

    public static void Supply(Candidate winner, in RequestValues values)
    {
        foreach (var marker in winner.HandlerClicks)
        {
            var request = values;
            request.Context.Request.Headers[HeaderPrefix + marker.Name] =
                ButtonClick.Text(marker, winner.Conditions!, ref request);
        }
    }
}
