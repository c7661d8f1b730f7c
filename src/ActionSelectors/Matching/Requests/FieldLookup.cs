using ActionSelectors.Matching.Bodies;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Requests;

/// <summary>Looks a field up in a request, in each place and under each spelling that its binder would.</summary>
internal static class FieldLookup
{
    // In order, so that the greater of two is the better.
    private enum Found
    {
        Nothing,
        Blank,
        Filled,
    }

    public static string? FirstOrNull(this StringValues values) => values.Count > 0 ? values[0] : null;

    public static Truth Has(this RequestValues request, Field field)
    {
        var present = request.Has(field, out var filled);
        return field.AllowEmpty ? present : filled;
    }

    /// <summary>Whether the field is present, and whether it is so with a value that is not blank.</summary>
    public static Truth Has(this RequestValues request, Field field, out Truth filled)
    {
        var sources = Resolve(request, field.Sources);
        var found = FindValue(request, field, sources);
        if (found != Found.Filled)
        {
            found = Better(found, FindElsewhere(request, field, sources));
        }

        if (found == Found.Filled)
        {
            filled = Truth.Yes;
            return Truth.Yes;
        }

        filled = MayYetBeSent(request, field, sources) ? Truth.Unknown : Truth.No;
        return found == Found.Blank ? Truth.Yes : filled;
    }

    /// <summary>Gets the first value of a field of the query string, the form or the JSON body.</summary>
    public static Truth First(this RequestValues request, Field field, out ReadOnlySpan<char> value)
    {
        value = default;
        switch (Resolve(request, field.Sources))
        {
            case Sources.Query:
                return Truths.Of(request.TryGetFromQuery(field.Name, field.Spellings, out value));
            case Sources.Form when request.Form is not null:
                var isSent = request.TryGetFromForm(field.Name, field.Spellings, out var values);
                value = values.FirstOrNull();
                return Truths.Of(isSent);
            case Sources.Json when request.Json is not null:
                request.Json.TryGet(field.Path, out var text);
                value = text;
                return Truths.Of(text is not null);
            case Sources.Json when !request.HasJson:
                return Truth.No;
            default:
                return Truth.Unknown;
        }
    }

    /// <summary>Whether a key is the field's name, or starts with it as an element's or a property's would.</summary>
    public static bool HasKeyUnder(this RequestValues request, Field field) => KeysIn(request, field.Sources).Any(field.Owns);

    private static IEnumerable<string> KeysIn(RequestValues request, Sources sources)
    {
        IEnumerable<string> keys = sources.Has(Sources.Query) ? request.Query.Keys : [];
        if (sources.Has(Sources.Route) && request.RouteValues is { } route)
        {
            keys = keys.Concat(route.Keys);
        }

        if (sources.Has(Sources.Form) && request.Form is { } form)
        {
            keys = keys.Concat(form.Names());
        }

        return keys;
    }

    private static Sources Resolve(RequestValues request, Sources sources)
    {
        if (sources != Sources.Submitted)
        {
            return sources;
        }

        return request.HasForm ? Sources.Form : Sources.Query;
    }

    private static Found Better(Found left, Found right) => left > right ? left : right;

    private static Found KindOf(ReadOnlySpan<char> value) => value.IsWhiteSpace() ? Found.Blank : Found.Filled;

    private static bool MayYetBeSent(RequestValues request, Field field, Sources sources)
    {
        if (sources == Sources.Json)
        {
            return request.Json is null && request.HasJson;
        }

        if (sources.Has(Sources.Form) && request.HasUnreadForm)
        {
            return true;
        }

        var mayBeHeader = sources.Has(Sources.Headers) && request.Header(field.Name, out _) == Truth.Unknown;
        return mayBeHeader || (request.IsPreflight && sources.Has(Sources.Cookies));
    }

    private static Found FindValue(RequestValues request, Field field, Sources sources)
    {
        if (sources.Has(Sources.Form) && HasFile(request.Form, field))
        {
            return Found.Filled;
        }

        var found = field.Spellings.Has(Spellings.Text) ? FindKey(request, field, sources, field.Name) : Found.Nothing;
        if (found != Found.Nothing || !field.Spellings.Has(Spellings.Indexed) || !request.HasBrackets)
        {
            return found;
        }

        return FindElement(request, field, sources);
    }

    private static Found FindElement(RequestValues request, Field field, Sources sources)
    {
        var (prefix, indexes) = ParameterTexts.ElementKeysOf(request, field);
        return indexes.DefaultIfEmpty("0").Max(index => FindKey(request, field, sources, $"{prefix}[{index}]"));
    }

    private static bool HasFile(IFormCollection? form, Field field)
    {
        if (form is not { Files.Count: > 0 })
        {
            return false;
        }

        return field.Spellings.Has(Spellings.AnyFile)
            || (field.Spellings.Has(Spellings.File) && form.Files.GetFile(field.Name) is not null);
    }

    private static Found FindKey(RequestValues request, Field field, Sources sources, string key)
    {
        var found = Found.Nothing;
        if (sources.Has(Sources.Query) && request.TryGetFromQuery(key, field.Spellings, out var value))
        {
            found = KindOf(value);
        }

        if (found != Found.Filled && sources.Has(Sources.Form) && request.TryGetFromForm(key, field.Spellings, out var values))
        {
            found = KindOf(values.FirstOrNull());
        }

        if (found != Found.Filled && sources.Has(Sources.Route) && request.RouteText(key) is { } text)
        {
            found = KindOf(text);
        }

        return found;
    }

    private static Found FindElsewhere(RequestValues request, Field field, Sources sources)
    {
        if (sources == Sources.Json)
        {
            return request.Json?.TryGet(field.Path, out _) == true ? Found.Filled : Found.Nothing;
        }

        var found = sources.Has(Sources.Headers) ? FindHeader(request, field.Name) : Found.Nothing;
        if (sources.Has(Sources.Cookies) && !request.IsPreflight
            && request.Request.Cookies.TryGetValue(field.Name, out var cookie))
        {
            found = Better(found, KindOf(cookie));
        }

        return found;
    }

    private static Found FindHeader(RequestValues request, string name)
    {
        if (request.IsPreflight)
        {
            return PreflightHeaders.WillHave(request.Request, name) == Truth.Yes ? Found.Blank : Found.Nothing;
        }

        return request.Header(name, out var lines) == Truth.Yes ? KindOf(lines.FirstOrNull()) : Found.Nothing;
    }
}
