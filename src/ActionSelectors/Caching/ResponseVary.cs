using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Caching;

/// <summary>Keeps the headers that took part in a choice in the response's <c>Vary</c>, whatever else sets it.</summary>
internal sealed class ResponseVary(HttpResponse response)
{
    private readonly List<string> _headers = [];

    public static void Add(HttpContext context, string[] headers)
    {
        var vary = context.Features.Get<ResponseVary>();
        if (vary is null)
        {
            context.Features.Set(vary = new ResponseVary(context.Response));
            context.Response.OnStarting(
                static state =>
                {
                    ((ResponseVary)state).Write();
                    return Task.CompletedTask;
                },
                vary);
        }

        // Now as well: response caching reads the header before the response starts.
        vary._headers.AddRange(headers);
        vary.Write();
    }

    public void Write()
    {
        var listed = response.Headers.GetCommaSeparatedValues(HeaderNames.Vary);
        if (!listed.Contains("*") && _headers.Except(listed, StringComparer.OrdinalIgnoreCase).ToList() is { Count: > 0 } missing)
        {
            response.Headers.Vary = string.Join(", ", [.. listed, .. missing]);
        }
    }
}
