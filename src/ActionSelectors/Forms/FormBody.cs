using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Forms;

/// <summary>Tells whether a request has a form body.</summary>
internal static class FormBody
{
    // HttpRequest.HasFormContentType would create the form feature before routing has an endpoint, and the feature would
    // then never see that endpoint's form options.
    public static bool IsPresent(HttpRequest request)
    {
        var contentType = request.ContentType.AsSpan();
        if (contentType.IsEmpty)
        {
            // Middleware and tests can set a form without any body.
            return request.HttpContext.Feature<IFormFeature>() is { } feature && ParsedBy(feature) is not null;
        }

        if (!IsFormType(contentType))
        {
            return false;
        }

        // Some clients put a form content type on every request. An empty POST, though, is an empty form.
        return !(HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method))
            || request.ContentLength > 0
            || request.HttpContext.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == true;
    }

    public static bool IsFormType(ReadOnlySpan<char> contentType)
    {
        var end = contentType.IndexOf(';');
        var mediaType = (end < 0 ? contentType : contentType[..end]).Trim();
        return mediaType.Equals("application/x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase)
            || mediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase);
    }

    public static IFormCollection? ParsedBy(IFormFeature feature)
    {
        try
        {
            return feature.Form;
        }
        catch (InvalidOperationException)
        {
            // The framework withholds a form whose antiforgery token it has refused.
            return null;
        }
    }
}
