using System.Text;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Tells whether a request has a body that selectors can read.</summary>
internal static class BodyKinds
{
    public static bool HasForm(HttpRequest request)
    {
        // Middleware and tests can set a form, whatever the body is.
        var feature = request.HttpContext.Feature<IFormFeature>();
        if (feature is not null && ParsedBy(feature) is { Count: > 0 } or { Files.Count: > 0 })
        {
            return true;
        }

        // A type that only looks like a form's is an unreadable form.
        var isForm = IsFormType(request.ContentType) || FrameworkSeesForm(request, feature);

        // Some clients put a form content type on every request. An empty POST, though, is an empty form.
        return isForm && (IsMeantForBody(request.Method) || MayHaveBytes(request));
    }

    /// <param name="request">The request.</param>
    /// <param name="mvcTypes">The content types of MVC's JSON input formatter, if an action may bind the body.</param>
    public static bool HasJson(HttpRequest request, MediaType[] mvcTypes)
    {
        var mayHaveBody = request.ContentLength != 0 && (IsMeantForBody(request.Method) || MayHaveBytes(request));
        if (!mayHaveBody || request.ContentType is not { Length: > 0 } type)
        {
            return false;
        }

        return IsJsonType(MediaTypeOf(type)) || HandlerReadsAsJson(type) || MvcReadsAs(mvcTypes, type);
    }

    /// <summary>The charset, as MVC reads it. For one that .NET does not know it is null, and the action refuses it.</summary>
    public static Encoding? EncodingOtherThanUtf8(string? contentType)
    {
        var namesCharset = contentType?.Contains("charset", StringComparison.OrdinalIgnoreCase) == true;
        var encoding = namesCharset ? new MediaType(contentType!).Encoding : null;
        return encoding?.CodePage == Encoding.UTF8.CodePage ? null : encoding;
    }

    public static bool IsFormType(ReadOnlySpan<char> contentType)
    {
        var type = MediaTypeOf(contentType);
        return type.Equals("application/x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase)
            || type.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase);
    }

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

    private static bool FrameworkSeesForm(HttpRequest request, IFormFeature? feature)
    {
        if (feature is not null)
        {
            return !IsWithheld(request.HttpContext) && feature.HasFormContentType;
        }

        // HttpRequest.HasFormContentType would keep a FormFeature that was made before routing had an endpoint, and that
        // would never see the endpoint's form options.
        var mayBeForm = request.ContentType?.Contains("form", StringComparison.OrdinalIgnoreCase) == true;
        return mayBeForm && new FormFeature(request).HasFormContentType;
    }

    // As HttpRequest.HasJsonContentType() parses it.
    private static bool HandlerReadsAsJson(string contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var parsed) && IsJsonType(parsed.MediaType);

    // As InputFormatter.CanRead does. Its parser passes over whatever follows the part that it understands.
    private static bool MvcReadsAs(MediaType[] supported, string contentType)
    {
        try
        {
            return supported.Length > 0 && supported.Any(new MediaType(contentType).IsSubsetOf);
        }
        catch (ArgumentOutOfRangeException)
        {
            // It throws on a parameter that is cut short, so no action could bind the body.
            return false;
        }
    }

    private static bool IsMeantForBody(string method) =>
        HttpMethods.IsPost(method) || HttpMethods.IsPut(method) || HttpMethods.IsPatch(method);

    // These count even where no binding would read them, since an action may read the bytes itself.
    private static bool IsJsonType(ReadOnlySpan<char> type) =>
        type.Equals("application/json", StringComparison.OrdinalIgnoreCase)
        || type.Equals("text/json", StringComparison.OrdinalIgnoreCase)
        || type.EndsWith("+json", StringComparison.OrdinalIgnoreCase);

    private static ReadOnlySpan<char> MediaTypeOf(ReadOnlySpan<char> contentType)
    {
        var end = contentType.IndexOf(';');
        return end < 0 ? contentType.Trim() : contentType[..end].Trim();
    }
}
