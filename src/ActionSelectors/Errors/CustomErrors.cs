using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Errors;

/// <summary>Applies <see cref="HandleErrorOptions.CustomErrors"/> to a request.</summary>
internal static class CustomErrors
{
    // The starts of the headers that proxies add, and that UseForwardedHeaders leaves for those that it has consumed.
    private static readonly string[] ProxyHeaders =
        ["Forwarded", "X-Forwarded-", "X-Original-", "X-Real-IP", "X-Client-IP", "True-Client-IP", "CF-Connecting-IP", "Via"];

    public static HandleErrorOptions OptionsOf(HttpContext context) =>
        context.RequestServices.GetRequiredService<IOptionsMonitor<HandleErrorOptions>>().CurrentValue;

    public static bool AreOn(HttpContext context) => OptionsOf(context).CustomErrors switch
    {
        CustomErrorsMode.Off => false,
        CustomErrorsMode.RemoteOnly => !IsLocal(context),
        _ => true,
    };

    // Behind a proxy on the same machine every connection is local, and one without an address, such as a Unix socket's,
    // usually comes from a proxy.
    private static bool IsLocal(HttpContext context)
    {
        if (context.Connection.RemoteIpAddress is not { } remote)
        {
            return false;
        }

        var isSameMachine = IPAddress.IsLoopback(remote) || remote.Equals(context.Connection.LocalIpAddress);
        return isSameMachine && !HasProxyHeader(context);
    }

    private static bool HasProxyHeader(HttpContext context)
    {
        var renamed = context.RequestServices.GetRequiredService<IOptions<ForwardedHeadersOptions>>().Value;
        string[] starts = [.. ProxyHeaders, renamed.ForwardedForHeaderName, renamed.OriginalForHeaderName];
        return context.Request.Headers.Keys.Any(
            name => starts.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase)));
    }
}
