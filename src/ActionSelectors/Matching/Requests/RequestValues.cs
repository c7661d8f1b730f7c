using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using ActionSelectors.Forms;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching;

/// <summary>The names and values that a request carries, as conditions see them. It never reads the body.</summary>
internal struct RequestValues(HttpRequest request)
{
    private readonly bool _isPreflight;
    private bool? _hasFormBody;
    private QueryValues _query;

    /// <summary>Stands for the request that a CORS preflight announces, of which only the URL is fully known.</summary>
    public RequestValues(HttpRequest preflight, string method)
        : this(preflight)
    {
        _isPreflight = true;
        _hasFormBody = !HttpMethods.IsGet(method) && !HttpMethods.IsHead(method);
    }

    /// <summary>The route values of the candidate under test.</summary>
    public RouteValueDictionary? Route { get; set; }

    /// <summary>The form, once it has been read.</summary>
    public IFormCollection? Form { get; set; }

    public bool HasFormBody => _hasFormBody ??= FormBody.IsPresent(request);

    public bool KnowsSubmitted => Form is not null || !HasFormBody;

    public readonly HttpContext Context => request.HttpContext;

    [UnscopedRef]
    private ref QueryValues Query
    {
        get
        {
            if (!_query.IsLoaded)
            {
                _query.Load(request);
            }

            return ref _query;
        }
    }

    public Truth Has(Field field)
    {
        var sources = Resolve(field.Sources);
        if ((sources.HasFlag(Sources.Route) && InRoute(field))
            || (sources.HasFlag(Sources.Query) && InQuery(field))
            || (sources.HasFlag(Sources.Form) && Form is not null && InForm(field, Form)))
        {
            return Truth.Yes;
        }

        var found = sources.HasFlag(Sources.Form) && !KnowsSubmitted ? Truth.Unknown : Truth.No;
        if (sources.HasFlag(Sources.Headers))
        {
            found = Or(found, InHeaders(field));
        }

        return sources.HasFlag(Sources.Cookies) ? Or(found, InCookies(field)) : found;
    }

    /// <summary>Gets the first value of a field that has one source.</summary>
    public Truth First(Field field, out ReadOnlySpan<char> value)
    {
        value = default;
        StringValues values;
        bool found;
        switch (Resolve(field.Sources))
        {
            case Sources.Query:
                return Query.TryGetFirst(field.Name, out value) ? Truth.Yes : Truth.No;
            case Sources.Form when Form is not null:
                found = Form.TryGetValue(field.Name, out values);
                break;
            case Sources.Form:
                return Truth.Unknown;
            case Sources.Headers when _isPreflight:
                return PreflightHeaders.WillHave(request, field.Name) == Truth.No ? Truth.No : Truth.Unknown;
            default:
                found = request.Headers.TryGetValue(field.Name, out values);
                break;
        }

        value = FirstOf(values);
        return found ? Truth.Yes : Truth.No;
    }

    /// <summary>Finds the first submitted name that starts with <paramref name="prefix"/>.</summary>
    public string? FindSubmittedKey(string prefix)
    {
        if (!HasFormBody)
        {
            return request.Query.Keys.FirstOrDefault(key => key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        }

        foreach (var key in new FormKeys(Form!))
        {
            if (key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            {
                return key;
            }
        }

        return null;
    }

    /// <summary>
    /// Whether the names that the request carries are all known, and few enough to go through for such a group.
    /// </summary>
    public bool CanList(int groupSize) => KnowsSubmitted && !(Form?.Count > 2 * groupSize);

    public void AddTo(Shortlist shortlist)
    {
        Query.AddTo(shortlist);
        if (Route is not null)
        {
            foreach (var (name, _) in Route)
            {
                shortlist.Add(name, default);
            }
        }

        if (Form is not null)
        {
            foreach (var key in new FormKeys(Form))
            {
                shortlist.Add(key, FirstOf(Form[key]));
            }
        }
    }

    private static Truth Or(Truth left, Truth right) => left > right ? left : right;

    private static string? FirstOf(StringValues values) => values.Count > 0 ? values[0] : null;

    private static bool Counts(Field field, ReadOnlySpan<char> value) => field.AllowEmpty || !value.IsWhiteSpace();

    private static bool InForm(Field field, IFormCollection form)
    {
        if ((form.TryGetValue(field.Name, out var values) && Counts(field, FirstOf(values)))
            || (form.Files.Count > 0 && form.Files.GetFile(field.Name) is not null))
        {
            return true;
        }

        if (field.IsCollection)
        {
            foreach (var key in new FormKeys(form))
            {
                if (field.Owns(key))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private Sources Resolve(Sources sources) =>
        sources != Sources.Submitted ? sources : HasFormBody ? Sources.Form : Sources.Query;

    private readonly bool InRoute(Field field) =>
        Route?[field.Name] is { } value
        && Convert.ToString(value, CultureInfo.InvariantCulture) is { Length: > 0 } text
        && Counts(field, text);

    private bool InQuery(Field field) =>
        Query.TryGetFirst(field.Name, out var value)
            ? Counts(field, value)
            : field.IsCollection && request.Query.Keys.Any(field.Owns);

    private readonly Truth InHeaders(Field field)
    {
        if (_isPreflight)
        {
            var announced = PreflightHeaders.WillHave(request, field.Name);
            return announced == Truth.Yes && !field.AllowEmpty ? Truth.Unknown : announced;
        }

        return request.Headers.TryGetValue(field.Name, out var values) && Counts(field, FirstOf(values)) ? Truth.Yes : Truth.No;
    }

    private readonly Truth InCookies(Field field) =>
        _isPreflight ? Truth.Unknown
        : request.Cookies.TryGetValue(field.Name, out var value) && Counts(field, value) ? Truth.Yes
        : Truth.No;
}
