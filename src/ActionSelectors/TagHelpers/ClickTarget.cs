using System.Net.Mime;
using ActionSelectors.Common;
using ActionSelectors.Diagnostics.Cures;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;

namespace ActionSelectors.TagHelpers;

/// <summary>Where a browser sends a click.</summary>
/// <param name="Method">GET or POST.</param>
/// <param name="Path">The path, without the app's path base.</param>
/// <param name="ContentType">The form's encoding.</param>
internal sealed record ClickTarget(string Method, PathString Path, string ContentType)
{
    /// <summary>The URL's own query string, which a GET form replaces.</summary>
    public QueryString Query { get; private init; }

    /// <summary>Whether the markup names the URL. Otherwise it is that of whichever page shows the view.</summary>
    public bool IsNamed { get; private init; }

    /// <summary>Whether the URL was made from the app's routes, so that nothing else can serve it.</summary>
    public bool IsGenerated { get; private init; }

    /// <returns>The target, or <see langword="null"/> if the markup does not tell it.</returns>
    public static ClickTarget? Of(RenderedButton button, RenderedForm form, HttpRequest page)
    {
        var element = button.Element;
        var url = (element["formaction"] ?? form.Element["action"] ?? "").Trim();
        if (element.IsSentByScript || form.IsSentByScript || MethodOf(element, form.Element) is not { } method)
        {
            return null;
        }

        if (Resolve(url, page) is not { } address || form.OverridesMethod || OverridesMethod(button.Click, address))
        {
            return null;
        }

        if (!PathString.FromUriComponent(address).StartsWithSegments(page.PathBase, out var path))
        {
            return null;
        }

        // A link that cannot be generated is empty.
        var source = element.Has("formaction") ? element : form.Element;
        return new ClickTarget(method, path, EncodingOf(element["formenctype"] ?? form.Element["enctype"]))
        {
            Query = QueryString.FromUriComponent(address),
            IsNamed = url.Length > 0,
            IsGenerated = url.Length > 0 && source.HasGeneratedUrl,
        };
    }

    public static bool IsOverride(string? value) =>
        value is not null && (HttpMethods.IsPut(value) || HttpMethods.IsPatch(value) || HttpMethods.IsDelete(value));

    // A browser sends nothing for "dialog", and GET for any method that it does not know. Turbo and Unpoly do send those.
    private static string? MethodOf(RenderedElement button, RenderedElement form) =>
        (button["formmethod"] ?? form["method"] ?? "").ToUpperInvariant() switch
        {
            "POST" => HttpMethods.Post,
            "DIALOG" => null,
            not ("" or "GET") when form.Has("data-turbo") || form.Has("up-submit") => null,
            _ => HttpMethods.Get,
        };

    private static string EncodingOf(string? enctype) => enctype?.ToLowerInvariant() switch
    {
        MediaTypeNames.Multipart.FormData => MediaTypeNames.Multipart.FormData,
        MediaTypeNames.Text.Plain => MediaTypeNames.Text.Plain,
        _ => MediaTypeNames.Application.FormUrlEncoded,
    };

    private static bool OverridesMethod(SentField click, Uri address)
    {
        var inUrl = QueryHelpers.ParseQuery(address.Query).Select(pair => new SentField(pair.Key, pair.Value));
        return inUrl.Append(click)
            .Any(each => each.Name.Contains("method", StringComparison.OrdinalIgnoreCase) && IsOverride(each.Value));
    }

    // A relative URL depends on the page's <base>, which the layout has yet to write. An empty one does not.
    private static Uri? Resolve(string url, HttpRequest page)
    {
        var isRooted = url.StartsWith('/') || url.Contains("://", StringComparison.Ordinal);
        var isKnown = isRooted || (url.Length == 0 && IsAtBrowserUrl(page));
        if (!isKnown || !Uri.TryCreate(page.GetEncodedUrl(), UriKind.Absolute, out var current))
        {
            return null;
        }

        return Uri.TryCreate(current, url, out var target) && target.Authority == current.Authority ? target : null;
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
