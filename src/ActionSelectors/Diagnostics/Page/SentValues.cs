using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Diagnostics.Page;

/// <summary>Words what a request has where a condition looks. It gives a value only if the condition compares it.</summary>
internal sealed class SentValues(RequestValues request)
{
    public string Expected(Condition condition) => condition.Describe(showValues: !condition.Fields.Any(IsSecret));

    public string For(Condition condition)
    {
        if (condition is ButtonCondition button && button.Find(request) is not null)
        {
            return "sent";
        }

        var parts =
            condition.Fields.Select(field => For(field, isCompared: field.Values is not null || condition is AcceptCondition));
        return string.Join("; ", parts.Distinct());
    }

    private string For(Field field, bool isCompared)
    {
        var isSent = request.Has(field with { AllowEmpty = true }, out var isFilled);
        if (isSent != Truth.Yes)
        {
            return isSent == Truth.No ? "not sent" : "not read";
        }

        if (isCompared && !IsSecret(field) && ValueOf(field) is { } value)
        {
            return $"'{SentText.OfValue(value)}'";
        }

        return isFilled == Truth.Yes ? "sent" : "sent blank";
    }

    private string? ValueOf(Field field)
    {
        if (request.First(field, out var first) == Truth.Yes)
        {
            return first.ToString();
        }

        var values = ParameterTexts.Of(request, field).Values;
        return values.Count > 0 ? values.ToString() : null;
    }

    private bool IsSecret(Field field)
    {
        var antiforgery = request.Context.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value;
        string?[] secrets =
        [
            HeaderNames.Authorization, HeaderNames.ProxyAuthorization, HeaderNames.Cookie,
            antiforgery.FormFieldName, antiforgery.HeaderName,
        ];
        return field.Sources.Has(Sources.Cookies) || secrets.Contains(field.Name, StringComparer.OrdinalIgnoreCase);
    }
}
