namespace ActionSelectors.Testing;

/// <summary>The request that a route test sends.</summary>
internal sealed record RequestPlan(string Url, Uri Address)
{
    public HttpMethod Method { get; init; } = HttpMethod.Get;

    public (string Name, string Value)[]? Form { get; init; }

    public string? Json { get; init; }

    public (string Name, string Value)[] Headers { get; init; } = [];

    public HttpRequestMessage ToMessage()
    {
        var message = new HttpRequestMessage(Method, Address) { Content = ToContent() };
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

    private HttpContent? ToContent()
    {
        if (Json is not null)
        {
            return new StringContent(Json, null, "application/json");
        }

        return Form is null
            ? null
            : new FormUrlEncodedContent(Form.Select(field => KeyValuePair.Create(field.Name, field.Value)));
    }
}
