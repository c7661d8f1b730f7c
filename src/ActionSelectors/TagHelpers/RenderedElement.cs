using System.Globalization;
using System.Net;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using ActionSelectors.Diagnostics.Cures;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActionSelectors.TagHelpers;

/// <summary>The attributes of a form or one of its controls, as the browser will read them.</summary>
internal sealed partial class RenderedElement(string tag)
{
    private static readonly string[] LinkAttributes = ["asp-action", "asp-controller", "asp-page", "asp-route"];

    private readonly Dictionary<string, string> _attributes = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether MVC's tag helpers made its URL from the app's routes.</summary>
    public bool HasGeneratedUrl { get; private init; }

    /// <summary>Whether a script may send it to another URL, with another method or with another value.</summary>
    public bool IsSentByScript => _attributes.Any(each => RequestAttribute().IsMatch(each.Key) || MaySend(each.Key, each.Value));

    public bool HasBoundValue => _attributes.Keys.Any(name => name.EndsWith(":value", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a click on it sends its form. Any other element is sent by a script, or with another button.</summary>
    public bool Submits => Is("button") ? !IsOfType("button") && !IsOfType("reset") : IsOfType("submit") || IsOfType("image");

    public bool IsHidden =>
        Has("hidden") || this["style"]?.Replace(" ", "").Contains("display:none", StringComparison.Ordinal) == true;

    public string? this[string attribute] => _attributes.GetValueOrDefault(attribute);

    public static RenderedElement Of(TagHelperContext context, TagHelperOutput output)
    {
        var element =
            new RenderedElement(context.TagName) { HasGeneratedUrl = LinkAttributes.Any(context.AllAttributes.ContainsName) };
        foreach (var attribute in output.Attributes)
        {
            element.Add(attribute.Name, TextOf(attribute.Value));
        }

        return element;
    }

    /// <summary>Of a repeated attribute, a browser takes the first.</summary>
    public void Add(string attribute, string value) => _attributes.TryAdd(attribute, value);

    public bool Is(string name) => tag.Equals(name, StringComparison.OrdinalIgnoreCase);

    public bool IsOfType(string type) => type.Equals(this["type"], StringComparison.OrdinalIgnoreCase);

    public bool Has(string attribute) => _attributes.ContainsKey(attribute);

    /// <summary>What it sends, as a button or a hidden field.</summary>
    public SentField ToField() => new(this["name"] ?? "", HasBoundValue ? null : this["value"] ?? "", IsOfType("image"));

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

    private static bool MaySend(string attribute, string script) =>
        EventAttribute().IsMatch(attribute) && !script.TrimStart().StartsWith("return confirm(", StringComparison.Ordinal);

    // hx-post, up-method, data-ajax-url and the like, or a binding such as :action and x-bind:value.
    [GeneratedRegex(
        "-(get|post|put|patch|delete|action|method|url|href)$|:((form)?(action|method)|name|value)$", RegexOptions.IgnoreCase)]
    private static partial Regex RequestAttribute();

    // onclick, x-on:submit and the like.
    [GeneratedRegex("(^on|on[-:]|@)(click|submit)", RegexOptions.IgnoreCase)]
    private static partial Regex EventAttribute();
}
