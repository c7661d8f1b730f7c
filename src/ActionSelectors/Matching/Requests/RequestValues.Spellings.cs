using ActionSelectors.Matching.Bodies;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Requests;

// Looks a name up in the route, the query string and the form under each spelling that its binder would.
internal sealed partial class RequestValues
{
    private Dictionary<string, StringValues>? _jQueryForm;
    private Dictionary<string, StringValues>? _jQueryQuery;
    private bool? _hasBrackets;

    private enum Found
    {
        Nothing,
        Blank,
        Filled,
    }

    // Every spelling but the plain one has a bracket, so most requests need no second look.
    private bool HasBrackets => Query.HasBrackets || (Form is not null && (_hasBrackets ??= AnyBracketIn(Form)));

    /// <summary>Whether a key is the field's name, or starts with it as an element's or a property's would.</summary>
    public bool HasKeyUnder(Field field)
    {
        IEnumerable<string> query = field.Sources.Has(Sources.Query) ? Request.Query.Keys : [];
        var form = field.Sources.Has(Sources.Form) ? Form : null;
        return query.Any(field.Owns)
            || (field.Sources.Has(Sources.Route) && Route?.Keys.Any(field.Owns) == true)
            || (form is not null && (form.Keys.Any(field.Owns) || form.Files.Any(file => field.Owns(file.Name))));
    }

    /// <summary>The text that a parameter would be converted from, and whether it was typed in the user's culture.</summary>
    public (StringValues Texts, bool IsLocal) TextsOf(Field field, bool isList)
    {
        var (texts, isLocal) = TextsAt(field, field.Name);
        if (texts.Count > 0 || !isList)
        {
            return (isList ? texts : FirstOf(texts), isLocal);
        }

        var elements = new List<string?>();
        while (field.Spellings.Has(Spellings.Indexed)
            && TextsAt(field, $"{field.Name}[{elements.Count}]") is { Texts.Count: > 0 } element)
        {
            elements.Add(element.Texts[0]);
            isLocal = element.IsLocal;
        }

        return (elements.ToArray(), isLocal);
    }

    private static Found Better(Found found, bool isSent, ReadOnlySpan<char> value) =>
        !isSent || found == Found.Filled ? found : value.IsWhiteSpace() ? Found.Blank : Found.Filled;

    private static bool AnyBracketIn(IFormCollection form)
    {
        foreach (var key in new FormKeys(form))
        {
            if (key.Contains('['))
            {
                return true;
            }
        }

        return false;
    }

    private Found FindSent(Field field, Sources sources)
    {
        if (sources.Has(Sources.Form) && Form is { Files.Count: > 0 }
            && (field.Spellings.Has(Spellings.AnyFile)
                || (field.Spellings.Has(Spellings.File) && Form.Files.GetFile(field.Name) is not null)))
        {
            return Found.Filled;
        }

        var found = field.Spellings.Has(Spellings.Text) ? Find(field, sources, field.Name) : Found.Nothing;
        return found == Found.Nothing && field.Spellings.Has(Spellings.Indexed) && HasBrackets
            ? FindElement(field, sources)
            : found;
    }

    private Found FindElement(Field field, Sources sources)
    {
        var name = field.Spellings.Has(Spellings.Unnamed) && !HasKeyUnder(field) ? "" : field.Name;
        var keys = field.Spellings.Has(Spellings.Keyed)
            ? TextsAt(field with { Spellings = Spellings.Text }, name.Length == 0 ? "index" : name + ".index").Texts
            : default;
        return keys.DefaultIfEmpty("0").Max(key => Find(field, sources, $"{name}[{key}]"));
    }

    private Found Find(Field field, Sources sources, string key)
    {
        var found = Found.Nothing;
        if (sources.Has(Sources.Query))
        {
            found = Better(found, TryQuery(field, key, out var value), value);
        }

        if (found != Found.Filled && sources.Has(Sources.Form))
        {
            found = Better(found, TryForm(field, key, out var values), FirstOf(values));
        }

        return found != Found.Filled && sources.Has(Sources.Route) && InRoute(key) is { } text
            ? Better(found, true, text)
            : found;
    }

    // In the order of MVC's value providers.
    private (StringValues Texts, bool IsLocal) TextsAt(Field field, string key)
    {
        var form = field.Sources.Has(Sources.Form) ? Form : null;
        if (form is not null && form.TryGetValue(key, out var texts))
        {
            return (texts, !form["__Invariant"].Contains(key, StringComparer.OrdinalIgnoreCase));
        }

        texts = field.Sources.Has(Sources.Route) && InRoute(key) is { } text ? text
            : field.Sources.Has(Sources.Query) ? Request.Query[key]
            : field.Sources.Has(Sources.Headers) ? Request.Headers[key]
            : default;
        return texts.Count > 0 ? (texts, false)
            : form is not null && TryForm(field, key, out texts) ? (texts, true)
            : (field.Sources.Has(Sources.Query) ? JQueryInQuery(field, key) : default, false);
    }

    private bool TryQuery(Field field, string key, out ReadOnlySpan<char> value)
    {
        if (Query.TryGetFirst(key, out value))
        {
            return true;
        }

        var values = JQueryInQuery(field, key);
        value = FirstOf(values);
        return values.Count > 0;
    }

    private StringValues JQueryInQuery(Field field, string key) => field.Spellings.Has(Spellings.JQueryQuery) && HasBrackets
        ? (_jQueryQuery ??= JQueryKeys.Translate(Request.Query)).GetValueOrDefault(key)
        : default;

    private bool TryForm(Field field, string key, out StringValues values)
    {
        values = default;
        return Form is not null
            && (Form.TryGetValue(key, out values)
                || (field.Spellings.Has(Spellings.JQueryForm) && HasBrackets
                    && (_jQueryForm ??= JQueryKeys.Translate(Form)).TryGetValue(key, out values)));
    }
}
