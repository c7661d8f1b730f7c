using System.Globalization;
using System.Net;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActionSelectors.TagHelpers;

/// <summary>The attributes of a form or a button, as the browser will read them.</summary>
internal sealed partial class RenderedElement
{
    private static readonly string[] LinkAttributes = ["asp-action", "asp-controller", "asp-page", "asp-route"];

    private readonly Dictionary<string, string> _attributes = new(StringComparer.OrdinalIgnoreCase);

    public RenderedElement(TagHelperContext context, TagHelperOutput output)
    {
        Tag = context.TagName;
        HasGeneratedUrl = LinkAttributes.Any(context.AllAttributes.ContainsName);
        foreach (var attribute in output.Attributes)
        {
            // Of a repeated attribute, a browser takes the first.
            _attributes.TryAdd(attribute.Name, TextOf(attribute.Value));
        }
    }

    public string Tag { get; }

    /// <summary>Whether MVC's tag helpers made its URL from the app's routes.</summary>
    public bool HasGeneratedUrl { get; }

    /// <summary>Whether a script may send it to another URL, or with another method.</summary>
    public bool IsSentByScript => _attributes.Any(each => NamesRequest(each.Key) || MaySend(each.Key, each.Value));

    public string? this[string attribute] => _attributes.GetValueOrDefault(attribute);

    private static string TextOf(object? value)
    {
        if (value is not IHtmlContent html)
        {
            return value?.ToString() ?? "";
        }

        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        html.WriteTo(writer, HtmlEncoder.Default);
        return WebUtility.HtmlDecode(writer.ToString());
    }

    private static bool NamesRequest(string attribute) => RequestAttribute().IsMatch(attribute);

    private static bool MaySend(string attribute, string script) =>
        EventAttribute().IsMatch(attribute) && !script.TrimStart().StartsWith("return confirm(", StringComparison.Ordinal);

    // hx-post, up-method, data-ajax-url and the like.
    [GeneratedRegex("-(get|post|put|patch|delete|action|method|url|href)$", RegexOptions.IgnoreCase)]
    private static partial Regex RequestAttribute();

    // onclick, x-on:submit and the like.
    [GeneratedRegex("(^on|on[-:]|@)(click|submit)", RegexOptions.IgnoreCase)]
    private static partial Regex EventAttribute();
}
