using System.Buffers;
using System.Net;
using System.Text.RegularExpressions;
using ActionSelectors.Diagnostics.Cures;

namespace ActionSelectors.TagHelpers;

/// <summary>A submit button or a hidden field, at its place in a form.</summary>
/// <param name="Field">What it sends.</param>
/// <param name="Position">Its place among the form's controls.</param>
/// <param name="IsOff">Whether it is disabled or hidden, so that nobody can click it.</param>
/// <param name="IsNested">Whether it is in a form inside the form.</param>
internal sealed record FormControl(SentField Field, int Position, bool IsOff, bool IsNested);

/// <summary>Finds the submit buttons and the hidden fields in the markup of a form, in one pass.</summary>
internal sealed partial class FormMarkup
{
    private static readonly SearchValues<char> EndOfName = SearchValues.Create(" \t\r\n\f/>");

    // One entry for each open fieldset, which says whether it disables its controls.
    private readonly Stack<bool> _fieldsets = [];
    private bool _isNested;

    public FormMarkup(string html)
    {
        foreach (var found in Tag().EnumerateMatches(html))
        {
            Add(html.AsSpan(found.Index, found.Length));
        }
    }

    public List<FormControl> Buttons { get; } = [];

    public List<FormControl> HiddenFields { get; } = [];

    private static RenderedElement Parse(ReadOnlySpan<char> tag)
    {
        var element = new RenderedElement(tag[1..tag.IndexOfAny(EndOfName)].ToString());
        foreach (var found in HtmlAttribute().EnumerateMatches(tag))
        {
            var attribute = tag.Slice(found.Index, found.Length);
            var equals = attribute.IndexOf('=');
            var value = equals < 0 ? [] : attribute[(equals + 1)..].Trim();
            value = value is ['"' or '\'', .. var quoted, _] ? quoted : value;
            var name = equals < 0 ? attribute : attribute[..equals];
            element.Add(name.Trim().ToString(), WebUtility.HtmlDecode(value.ToString()));
        }

        return element;
    }

    private void Add(ReadOnlySpan<char> tag)
    {
        if (tag.StartsWith("</form", StringComparison.OrdinalIgnoreCase))
        {
            _isNested = false;
        }
        else if (tag.StartsWith("</fieldset", StringComparison.OrdinalIgnoreCase))
        {
            _fieldsets.TryPop(out _);
        }
        else if (!Inert().IsMatch(tag))
        {
            Add(Parse(tag));
        }
    }

    private void Add(RenderedElement element)
    {
        var isDisabled = element.Has("disabled") || _fieldsets.Contains(true);
        var position = Buttons.Count + HiddenFields.Count;
        if (element.Is("form"))
        {
            _isNested = true;
        }
        else if (element.Is("fieldset"))
        {
            _fieldsets.Push(isDisabled);
        }
        else if (element.Submits && !element.Has("form"))
        {
            Buttons.Add(new(element.ToField(), position, isDisabled || element.IsHidden, _isNested));
        }
        else if (element.IsOfType("hidden") && !isDisabled && !element.Has("form"))
        {
            HiddenFields.Add(new(element.ToField(), position, IsOff: false, _isNested));
        }
    }

    // What the browser does not take for controls is matched whole, so that the tags inside it are passed over.
    [GeneratedRegex(
        """<!--.*?-->|<(script|template|textarea)\b.*?</\1|</(form|fieldset)\b"""
        + """|<(input|button|form|fieldset)(?=[\s/>])(?>"[^"]*"|'[^']*'|[^"'>]+)*>""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Tag();

    [GeneratedRegex("^<(!--|script|template|textarea)", RegexOptions.IgnoreCase)]
    private static partial Regex Inert();

    [GeneratedRegex("""\s[^\s="'>/]+(\s*=\s*("[^"]*"|'[^']*'|[^\s>]+))?""")]
    private static partial Regex HtmlAttribute();
}
