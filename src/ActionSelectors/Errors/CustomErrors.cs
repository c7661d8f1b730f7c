using System.Net;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Errors;

/// <summary>Applies <see cref="HandleErrorOptions.CustomErrors"/> to a request.</summary>
internal static class CustomErrors
{
    public static bool AreOn(HttpContext context) =>
        context.RequestServices.GetRequiredService<IOptionsMonitor<HandleErrorOptions>>().CurrentValue.CustomErrors switch
        {
            CustomErrorsMode.Off => false,
            CustomErrorsMode.RemoteOnly => !IsLocal(context),
            _ => true,
        };

    private static bool IsLocal(HttpContext context)
    {
        // Behind a proxy on the same machine, every connection is local.
        if (context.Request.Headers.ContainsKey("X-Forwarded-For") || context.Request.Headers.ContainsKey("Forwarded"))
        {
            return false;
        }

        return context.Connection.RemoteIpAddress is not { } remote
            || IPAddress.IsLoopback(remote)
            || remote.Equals(context.Connection.LocalIpAddress);
    }
}
