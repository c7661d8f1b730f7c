namespace ActionSelectors.Matching.Requests;

/// <summary>The parts of a request in which a name is looked for.</summary>
[Flags]
internal enum Sources
{
    None = 0,
    Route = 1,
    Query = 2,
    Form = 4,
    Cookies = 8,
    Headers = 16,

    /// <summary>The form if the request has one, and otherwise the query string. Never both.</summary>
    Submitted = 32,
    Json = 64,
}
