using System.Globalization;
using System.Text.Json;

namespace ActionSelectors.Tests.Support;

public sealed record Reply(int Status, string Body, IReadOnlyDictionary<string, string> Headers)
{
    /// <summary>The body of a 200, and otherwise the status code.</summary>
    public string Outcome => Status == 200 ? Body.Trim() : Status.ToString(CultureInfo.InvariantCulture);

    public JsonElement Problem
    {
        get
        {
            Assert.StartsWith("application/problem+json", this["Content-Type"]);
            return JsonElement.Parse(Body);
        }
    }

    public string? Detail => Problem.GetProperty("detail").GetString();

    public string? this[string header] => Headers.GetValueOrDefault(header);

    public static async Task<Reply> ReadAsync(HttpResponseMessage response) => new(
        (int)response.StatusCode,
        await response.Content.ReadAsStringAsync(),
        response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase));
}
