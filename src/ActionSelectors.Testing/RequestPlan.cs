using System.Net.Http.Headers;

namespace ActionSelectors.Testing;

/// <summary>The request that a route test sends.</summary>
internal sealed record RequestPlan(string Url, Uri Address)
{
    public HttpMethod Method { get; init; } = HttpMethod.Get;

    /// <summary>Makes the body anew for each time that the request is sent.</summary>
    public Func<HttpContent>? Body { get; init; }

    public (string Name, string Value)[] Headers { get; init; } = [];

    public RequestPlan Posting(Func<HttpContent> body) => this with { Method = HttpMethod.Post, Body = body };

    public RequestPlan Posting(byte[] body, string contentType) =>
        Posting(() => new ByteArrayContent(body) { Headers = { ContentType = MediaTypeHeaderValue.Parse(contentType) } });

    public HttpRequestMessage ToMessage()
    {
        var message = new HttpRequestMessage(Method, Address) { Content = Body?.Invoke() };
        foreach (var (name, value) in Headers)
        {
            if (!message.Headers.TryAddWithoutValidation(name, value))
            {
                message.Content ??= new ByteArrayContent([]);
                message.Content.Headers.Remove(name);
                message.Content.Headers.TryAddWithoutValidation(name, value);
            }
        }

        return message;
    }

    /// <summary>
    /// Puts back the headers as they were written. <c>TestServer</c> copies them after parsing, which respells some.
    /// </summary>
    public void RestoreHeaders(IHeaderDictionary sent)
    {
        foreach (var header in Headers.GroupBy(each => each.Name, each => each.Value, StringComparer.OrdinalIgnoreCase))
        {
            var isReplaced = header.Key.StartsWith("Content-", StringComparison.OrdinalIgnoreCase);
            sent[header.Key] = isReplaced ? header.Last() : header.ToArray();
        }
    }
}
