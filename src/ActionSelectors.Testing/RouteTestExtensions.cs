using Microsoft.AspNetCore.Mvc.Testing;

namespace ActionSelectors.Testing;

/// <summary>Starts route tests.</summary>
public static class RouteTestExtensions
{
    /// <summary>Describes a GET request, to assert where the app's routing sends it.</summary>
    /// <typeparam name="TEntryPoint">A type in the app's assembly.</typeparam>
    /// <param name="app">The app, on the in-memory test server.</param>
    /// <param name="url">A path with its query string, or an absolute URL to set the scheme and host too.</param>
    /// <returns>The request.</returns>
    public static RouteRequest Route<TEntryPoint>(this WebApplicationFactory<TEntryPoint> app, string url)
        where TEntryPoint : class
    {
        ArgumentNullException.ThrowIfNull(app);
        ArgumentNullException.ThrowIfNull(url);
        return new RouteRequest(app.Server, new RequestPlan(url, new Uri(app.ClientOptions.BaseAddress, url)));
    }

    /// <summary>Takes the request of a click, to assert where the app's routing sends it. It has no cookies.</summary>
    /// <typeparam name="TEntryPoint">A type in the app's assembly.</typeparam>
    /// <param name="app">The app, on the in-memory test server.</param>
    /// <param name="submission">What <see cref="TestPage.Click"/> or <see cref="TestPage.PressEnter"/> returned.</param>
    /// <returns>The request.</returns>
    public static RouteRequest Route<TEntryPoint>(this WebApplicationFactory<TEntryPoint> app, FormSubmission submission)
        where TEntryPoint : class
    {
        ArgumentNullException.ThrowIfNull(app);
        ArgumentNullException.ThrowIfNull(submission);
        return new RouteRequest(app.Server, submission.Plan);
    }
}
