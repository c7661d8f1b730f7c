namespace ActionSelectors.Testing;

/// <summary>Starts tests that fill in forms and click their buttons.</summary>
public static class PageTestExtensions
{
    /// <summary>Gets an HTML page, as a browser without scripts does.</summary>
    /// <param name="client">Any client. Its cookies are used, and its way with redirects.</param>
    /// <param name="url">An absolute URL, or one that is relative to the client's base address.</param>
    /// <param name="cancellationToken">Cancels the request.</param>
    /// <returns>The page.</returns>
    /// <exception cref="InvalidOperationException">The response is no success, or is not HTML.</exception>
    public static async Task<TestPage> GetPageAsync(
        this HttpClient client, string url, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(client);
        ArgumentNullException.ThrowIfNull(url);
        var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.TryAddWithoutValidation("Accept", PageResponse.BrowserAccept);

        var response = await PageResponse.ReceiveAsync(client, request, cancellationToken);
        response.ThrowUnlessSuccessfulHtml();
        return new TestPage(client, response, scope: null);
    }
}
