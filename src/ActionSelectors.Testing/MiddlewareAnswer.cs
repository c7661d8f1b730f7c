namespace ActionSelectors.Testing;

/// <summary>The response to a route test's request for which no endpoint ran.</summary>
internal sealed class MiddlewareAnswer(HttpRequestMessage request, HttpResponseMessage response, string body)
{
    public int Status { get; } = (int)response.StatusCode;

    public bool StopsCaller => Status is >= 400 and < 500;

    public bool MayBeChallenge => Status is 302 or 401 or 403;

    /// <summary>Whether it is the action's response from a cache, or the answer to a CORS preflight.</summary>
    public bool StandsForAction { get; } =
        response.IsSuccessStatusCode && (response.Headers.Age is not null || request.Method == HttpMethod.Options);

    /// <summary>Ends a sentence that has given the status.</summary>
    public string Cause { get; } = CauseOf(response, body);

    private static string CauseOf(HttpResponseMessage response, string body)
    {
        if (response.Headers.Location is { } target)
        {
            return $", redirecting to {target}.";
        }

        // The developer exception page starts with the exception.
        if (!response.IsSuccessStatusCode && response.Content.Headers.ContentType?.MediaType == "text/plain")
        {
            return $": {body.Split('\n')[0].Trim()}";
        }

        return body.Contains("Invalid Hostname", StringComparison.Ordinal) ? ", since AllowedHosts lacks the host." : ".";
    }
}
