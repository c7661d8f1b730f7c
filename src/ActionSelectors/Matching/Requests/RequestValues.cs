using System.Globalization;
using ActionSelectors.Matching.Bodies;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Requests;

/// <summary>The names and values that a request carries, as conditions see them. It never reads the body.</summary>
internal sealed partial class RequestValues
{
    private static readonly MediaTypeHeaderValue[] Anything = [new MediaTypeHeaderValue("*/*").CopyAsReadOnly()];

    private bool? _hasForm;
    private bool? _hasJson;
    private QueryValues _query;
    private IList<MediaTypeHeaderValue>? _accept;

    public HttpRequest Request { get; private set; } = null!;

    public HttpContext Context => Request.HttpContext;

    /// <summary>Whether these stand for the request that a CORS preflight announces, of which only the URL is known.</summary>
    public bool IsPreflight { get; private set; }

    /// <summary>The route values of the candidate under test.</summary>
    public RouteValueDictionary? Route { get; set; }

    /// <summary>Whether an action that asks nothing of <c>Accept</c> stands ready beside the candidate under test.</summary>
    public bool HasPlainSibling { get; set; }

    /// <summary>The form, once it has been read.</summary>
    public IFormCollection? Form { get; set; }

    /// <summary>The JSON body's properties, once it has been read.</summary>
    public JsonScan? Json { get; set; }

    public bool IsBodyIgnored { get; private set; }

    public bool HasForm => _hasForm ??= BodyKinds.HasForm(Request);

    public bool HasJson => _hasJson ??= !HasForm && BodyKinds.HasJson(Request);

    public bool KnowsSubmitted => Form is not null || !HasForm;

    /// <summary>The ranges of the <c>Accept</c> header. A missing or unreadable one accepts anything.</summary>
    public IList<MediaTypeHeaderValue> Accept =>
        _accept ??= MediaTypeHeaderValue.TryParseList(Request.Headers.Accept, out var ranges) ? ranges : Anything;

    private ref QueryValues Query
    {
        get
        {
            if (!_query.IsLoaded)
            {
                _query.Load(Request);
            }

            return ref _query;
        }
    }

    /// <summary>Starts on another request, or on none.</summary>
    /// <param name="request">The request.</param>
    /// <param name="announcedMethod">For a preflight, the method of the request that will follow.</param>
    public RequestValues Reset(HttpRequest? request, string? announcedMethod = null)
    {
        (Request, IsPreflight, Route, HasPlainSibling, Form, Json) =
            (request!, announcedMethod is not null, null, false, null, null);
        (_accept, _jQueryForm, _jQueryQuery, _hasBrackets, IsBodyIgnored) = (null, null, null, null, false);
        _hasForm = _hasJson = IsPreflight ? !HttpMethods.IsGet(announcedMethod!) && !HttpMethods.IsHead(announcedMethod!) : null;
        _query.Clear();
        return this;
    }

    /// <summary>Takes the body for one that has no values.</summary>
    public void IgnoreBody() =>
        (Form, Json, _hasJson, IsBodyIgnored) = (HasForm ? FormCollection.Empty : null, null, false, true);

    public Truth Has(Field field) => Has(field, out var filled) is var found && field.AllowEmpty ? found : filled;

    /// <summary>Whether the field is present, and whether it is so with a value that is not blank.</summary>
    public Truth Has(Field field, out Truth filled)
    {
        var sources = Resolve(field.Sources);
        var found = FindSent(field, sources);
        if (found == Found.Filled)
        {
            return filled = Truth.Yes;
        }

        var isUnknown = sources.Has(Sources.Form) && !KnowsSubmitted;
        if (sources.Has(Sources.Headers))
        {
            var sent = Header(field.Name, out var lines);
            isUnknown |= sent == Truth.Unknown;
            found = Better(found, sent == Truth.Yes, FirstOf(lines));
            found = Better(found, IsPreflight && PreflightHeaders.WillHave(Request, field.Name) == Truth.Yes, null);
        }

        if (sources.Has(Sources.Cookies))
        {
            isUnknown |= IsPreflight;
            found = IsPreflight ? found : Better(found, Request.Cookies.TryGetValue(field.Name, out var cookie), cookie);
        }

        if (sources == Sources.Json)
        {
            isUnknown = Json is null && HasJson;
            found = Json?.TryGet(field.Name, out _) == true ? Found.Filled : found;
        }

        filled = found == Found.Filled ? Truth.Yes : isUnknown ? Truth.Unknown : Truth.No;
        return found == Found.Nothing ? filled : Truth.Yes;
    }

    /// <summary>Gets the first value of a field of the query string, the form or the JSON body.</summary>
    public Truth First(Field field, out ReadOnlySpan<char> value)
    {
        value = default;
        switch (Resolve(field.Sources))
        {
            case Sources.Query:
                return Truths.Of(TryQuery(field, field.Name, out value));
            case Sources.Form when Form is not null:
                var isSent = TryForm(field, field.Name, out var values);
                value = FirstOf(values);
                return Truths.Of(isSent);
            case Sources.Json when Json is not null:
                Json.TryGet(field.Name, out var text);
                value = text;
                return Truths.Of(text is not null);
            default:
                return field.Sources != Sources.Json || HasJson ? Truth.Unknown : Truth.No;
        }
    }

    public Truth Header(string name, out StringValues lines)
    {
        lines = default;
        return IsPreflight
            ? PreflightHeaders.WillHave(Request, name).And(Truth.Unknown)
            : Truths.Of(Request.Headers.TryGetValue(name, out lines));
    }

    public bool RepeatsQueryKeyOf(string[] names) => names.Length > 0 && Query.RepeatsAnyOf(names);

    /// <summary>Finds the first submitted name that fits a prefix button.</summary>
    public string? FindSubmittedKey(Field button)
    {
        if (!HasForm)
        {
            return FindQueryKey(button);
        }

        foreach (var key in new FormKeys(Form!))
        {
            if (key.StartsWith(button.Name, StringComparison.OrdinalIgnoreCase) && HasValueOf(button, Form![key]))
            {
                return key;
            }
        }

        return null;
    }

    /// <summary>Lists the names that the request carries, if all are known, plainly spelled and no more than so many.</summary>
    public bool TryList(IKeySink sink, int most)
    {
        if (!KnowsSubmitted || Form?.Count > most || HasBrackets)
        {
            return false;
        }

        Query.AddTo(sink);
        if (Route is not null)
        {
            foreach (var (name, _) in Route)
            {
                sink.Add(name, default);
            }
        }

        if (Form is not null)
        {
            foreach (var key in new FormKeys(Form))
            {
                sink.Add(key, FirstOf(Form[key]));
            }
        }

        return true;
    }

    private static string? FirstOf(StringValues values) => values.Count > 0 ? values[0] : null;

    private static bool HasValueOf(Field button, StringValues sent) =>
        button.Values is null || button.Values.Distance(FirstOf(sent)) is not null;

    private string? FindQueryKey(Field button) => Request.Query.FirstOrDefault(
        pair => pair.Key.StartsWith(button.Name, StringComparison.OrdinalIgnoreCase) && HasValueOf(button, pair.Value)).Key;

    private Sources Resolve(Sources sources) =>
        sources != Sources.Submitted ? sources : HasForm ? Sources.Form : Sources.Query;

    private string? InRoute(string name) =>
        Convert.ToString(Route?[name], CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : null;
}
