using AngleSharp;
using AngleSharp.Dom;

namespace ActionSelectors.Testing;

/// <summary>A response, with its final URL and its parsed HTML.</summary>
internal sealed class PageResponse
{
    public const string BrowserAccept = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

    private const int ExcerptLength = 600;

    private readonly IDocument? _document;
    private readonly string _text;

    private PageResponse(HttpResponseMessage message, Uri url, IDocument? document, string text)
    {
        Message = message;
        Url = url;
        _document = document;
        _text = text;
    }

    public HttpResponseMessage Message { get; }

    public Uri Url { get; }

    public IDocument Document => _document ?? throw NotHtml();

    /// <summary>Names the response in a failure.</summary>
    public string Description => $"{Url.PathAndQuery} (status {(int)Message.StatusCode})";

    public static async Task<PageResponse> ReceiveAsync(HttpClient client, HttpRequestMessage request, CancellationToken token)
    {
        var message = await client.SendAsync(request, token);
        var url = message.RequestMessage?.RequestUri ?? request.RequestUri!;
        var bytes = await message.Content.ReadAsByteArrayAsync(token);
        var type = message.Content.Headers.ContentType;
        if (!string.Equals(type?.MediaType, "text/html", StringComparison.OrdinalIgnoreCase))
        {
            return new(message, url, null, System.Text.Encoding.UTF8.GetString(bytes, 0, Math.Min(bytes.Length, ExcerptLength)));
        }

        // This configuration has no requester, so nothing that the page links to is fetched.
        var browser = BrowsingContext.New(Configuration.Default);
        var document = await browser.OpenAsync(
            page => page.Address(url).Header("Content-Type", type!.ToString()).Content(new MemoryStream(bytes), true), token);
        return new(message, url, document, document.Body?.TextContent ?? "");
    }

    public void ThrowUnlessSuccessfulHtml()
    {
        if (_document is null)
        {
            throw NotHtml();
        }

        if (!Message.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"The response for {Description} is no success.{Excerpt()}");
        }
    }

    private InvalidOperationException NotHtml()
    {
        var what = Message switch
        {
            { Headers.Location: { } location } => $"a redirect to {location}, which the client did not follow",
            { Content.Headers.ContentType.MediaType: { } type } => type,
            _ => "without a content type",
        };
        return new($"The response for {Description} is not HTML. It is {what}.{Excerpt()}");
    }

    private string Excerpt()
    {
        var text = Controls.Collapse(_text);
        return text.Length == 0 ? "" : $" It starts: {text[..Math.Min(text.Length, ExcerptLength)]}";
    }
}
