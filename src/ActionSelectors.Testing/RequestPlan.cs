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
                message.Content.Headers.Add(name, value);
            }
        }

        return message;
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
