using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;

namespace ActionSelectors.TagHelpers;

/// <summary>Where a browser sends a click.</summary>
/// <param name="Method">GET or POST.</param>
/// <param name="Path">The path, without the app's path base.</param>
/// <param name="ContentType">The form's encoding.</param>
/// <param name="IsGenerated">Whether the URL was made from the app's routes, so that nothing else can serve it.</param>
internal sealed record ClickTarget(string Method, PathString Path, string ContentType, bool IsGenerated)
{
    public const string UrlEncoded = "application/x-www-form-urlencoded";

    private const string Multipart = "multipart/form-data";

    /// <returns>The target, or <see langword="null"/> if the markup does not tell it.</returns>
    public static ClickTarget? Of(RenderedButton button, RenderedForm form, HttpRequest page)
    {
        var belongsToForm = button.Submits && button.Element["form"] is null;
        if (!belongsToForm || button.Element.IsSentByScript || form.Element.IsSentByScript)
        {
            return null;
        }

        var source = button.Element["formaction"] is null ? form.Element : button.Element;
        var url = (button.Element["formaction"] ?? form.Element["action"] ?? "").Trim();
        if (MethodOf(button, form) is not { } method || PathOf(url, page) is not { } path || OverridesMethod(button, form, url))
        {
            return null;
        }

        // A link that cannot be generated is empty.
        var isGenerated = source.HasGeneratedUrl && url.Length > 0;
        var encoding = button.Element["formenctype"] ?? form.Element["enctype"];
        var isMultipart = Multipart.Equals(encoding, StringComparison.OrdinalIgnoreCase);
        return new ClickTarget(method, path, isMultipart ? Multipart : UrlEncoded, isGenerated);
    }

    // A browser sends nothing for "dialog", and only a script sends "put".
    private static string? MethodOf(RenderedButton button, RenderedForm form) =>
        (button.Element["formmethod"] ?? form.Element["method"] ?? "").ToUpperInvariant() switch
        {
            "" or "GET" => HttpMethods.Get,
            "POST" => HttpMethods.Post,
            _ => null,
        };

    // HttpMethodOverrideMiddleware leaves no trace of its field's name, so the value has to tell.
    private static bool OverridesMethod(RenderedButton button, RenderedForm form, string url)
    {
        var inUrl = QueryHelpers.ParseQuery(url.Split('?').ElementAtOrDefault(1));
        var named = inUrl.Concat(button.Fields).Where(field => field.Key.Contains("method", StringComparison.OrdinalIgnoreCase));
        var values = form.HiddenFields.Select(field => field.Value).Concat(named.Select(field => field.Value.ToString()));
        return values.Any(value => HttpMethods.IsPut(value) || HttpMethods.IsPatch(value) || HttpMethods.IsDelete(value));
    }

    private static PathString? PathOf(string url, HttpRequest page)
    {
        var isRelative = !url.StartsWith('/') && !url.Contains("://", StringComparison.Ordinal);
        if (isRelative && !IsAtBrowserUrl(page))
        {
            return null;
        }

        if (!Uri.TryCreate(page.GetEncodedUrl(), UriKind.Absolute, out var current)
            || !Uri.TryCreate(current, url, out var target))
        {
            return null;
        }

        var isInApp = PathString.FromUriComponent(target).StartsWithSegments(page.PathBase, out var path);
        return isInApp && target.Authority == current.Authority ? path : default(PathString?);
    }

    // A script puts a fragment into a page that has another URL, and an error page is shown in place of another.
    private static bool IsAtBrowserUrl(HttpRequest page)
    {
        var headers = page.Headers;
        var isFetched =
            headers["Sec-Fetch-Dest"] == "empty" || headers.XRequestedWith.Count > 0 || headers.ContainsKey("HX-Request");
        return !isFetched && !page.HttpContext.IsReExecuted();
    }
}
