using ActionSelectors.Matching.Endpoints;

namespace ActionSelectors.Selectors;

/// <summary>Tells whether <c>AddActionSelectors()</c> was called.</summary>
internal static class Registration
{
    // An endpoint's builder has no services, and its conventions may not run until the first request. That no app in the
    // process has registered is the only thing that can be known at startup.
    private static volatile bool _anyApp;

    public static void Note() => _anyApp = true;

    public static void Require(string method, IServiceProvider? services)
    {
        var isRegistered = services is null ? _anyApp : services.GetService<EndpointCatalog>() is not null;
        if (!isRegistered)
        {
            throw new InvalidOperationException(
                $"{method}() has no effect unless routing knows of selectors. "
                + "Call builder.Services.AddActionSelectors() at startup.");
        }
    }
}
