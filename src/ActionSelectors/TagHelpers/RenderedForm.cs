using System.Net;
using System.Text.RegularExpressions;

namespace ActionSelectors.TagHelpers;

/// <summary>A form, and what it sends with every click.</summary>
internal sealed partial class RenderedForm(RenderedElement element, string children)
{
    public RenderedElement Element => element;

    public List<KeyValuePair<string, string>> HiddenFields { get; } = [.. HiddenFieldsIn(children)];

    private static IEnumerable<KeyValuePair<string, string>> HiddenFieldsIn(string html) =>
        from input in Input().Matches(html)
        where AttributeOf(input, "type").Equals("hidden", StringComparison.OrdinalIgnoreCase)
        select KeyValuePair.Create(AttributeOf(input, "name"), AttributeOf(input, "value"));

    private static string AttributeOf(Match input, string name)
    {
        var named = HtmlAttribute().Matches(input.Value)
            .FirstOrDefault(each => each.Groups["name"].Value.Equals(name, StringComparison.OrdinalIgnoreCase));
        return WebUtility.HtmlDecode(named?.Groups["value"].Value ?? "");
    }

    [GeneratedRegex(@"<input\s[^<>]*>", RegexOptions.IgnoreCase)]
    private static partial Regex Input();

    [GeneratedRegex("""\s(?<name>[\w-]+)\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s>]+))""")]
    private static partial Regex HtmlAttribute();
}
