using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Tells whether a request has a body that selectors can read.</summary>
internal static class BodyKinds
{
    public static bool HasForm(HttpRequest request)
    {
        // Middleware and tests can set a form, whatever the body is.
        var feature = request.HttpContext.Feature<IFormFeature>();
        if (feature is not null && ParsedBy(feature) is { } form && (form.Count > 0 || form.Files.Count > 0))
        {
            return true;
        }

        // HttpRequest.HasFormContentType would keep a feature that was made before routing had an endpoint, and that
        // would never see the endpoint's form options. A type that only looks like a form's is an unreadable form.
        var type = request.ContentType;
        var isForm = IsFormType(type)
            || (feature is null
                ? type?.Contains("form", StringComparison.OrdinalIgnoreCase) == true
                    && new FormFeature(request).HasFormContentType
                : !IsWithheld(request.HttpContext) && feature.HasFormContentType);

        // Some clients put a form content type on every request. An empty POST, though, is an empty form.
        return isForm && (IsMeantForBody(request.Method) || MayHaveBytes(request));
    }

    public static bool HasJson(HttpRequest request) =>
        request.ContentType is { } type && request.ContentLength != 0
        && (IsMeantForBody(request.Method) || MayHaveBytes(request))
        && (IsJsonType(MediaTypeOf(type))
            || (MediaTypeHeaderValue.TryParse(type, out var parsed) && IsJsonType(parsed.MediaType)));

    public static bool IsFormType(ReadOnlySpan<char> contentType) =>
        MediaTypeOf(contentType) is var type
        && (type.Equals("application/x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase)
            || type.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase));

    public static bool MayHaveBytes(HttpRequest request) =>
        request.ContentLength > 0 || request.HttpContext.Feature<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == true;

    /// <summary>The framework throws on any use of a form whose antiforgery token it has refused.</summary>
    public static bool IsWithheld(HttpContext context) =>
        context.Feature<Microsoft.AspNetCore.Antiforgery.IAntiforgeryValidationFeature>() is { IsValid: false };

    public static IFormCollection? ParsedBy(IFormFeature feature)
    {
        try
        {
            return feature.Form;
        }
        catch (InvalidOperationException)
        {
            // It is withheld.
            return null;
        }
    }

    private static bool IsMeantForBody(string method) =>
        HttpMethods.IsPost(method) || HttpMethods.IsPut(method) || HttpMethods.IsPatch(method);

    // MVC binds text/json too.
    private static bool IsJsonType(ReadOnlySpan<char> type) =>
        type.Equals("application/json", StringComparison.OrdinalIgnoreCase)
        || type.Equals("text/json", StringComparison.OrdinalIgnoreCase)
        || type.EndsWith("+json", StringComparison.OrdinalIgnoreCase);

    private static ReadOnlySpan<char> MediaTypeOf(ReadOnlySpan<char> contentType) =>
        (contentType.IndexOf(';') is >= 0 and var end ? contentType[..end] : contentType).Trim();
}
