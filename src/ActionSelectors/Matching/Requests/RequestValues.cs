using System.Globalization;
using ActionSelectors.Common;
using ActionSelectors.Matching.Bodies;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Requests;

/// <summary>
/// The parts of a request that conditions look at, each parsed at most once. It never reads the body. <see cref="FieldLookup"/>
/// finds a field in them.
/// </summary>
internal sealed class RequestValues
{
    private static readonly MediaTypeHeaderValue[] Anything = [new MediaTypeHeaderValue("*/*").CopyAsReadOnly()];

    private bool? _hasForm;
    private bool? _hasJson;
    private bool? _formHasBrackets;
    private bool? _queryHasBrackets;
    private IQueryCollection? _query;
    private IList<MediaTypeHeaderValue>? _accept;
    private HashSet<string?>? _invariantKeys;
    private Dictionary<string, StringValues>? _jQueryForm;
    private Dictionary<string, StringValues>? _jQueryQuery;

    public HttpRequest Request { get; private set; } = null!;

    public HttpContext Context => Request.HttpContext;

    /// <summary>Whether these stand for the request that a CORS preflight announces, of which only the URL is known.</summary>
    public bool IsPreflight { get; private set; }

    /// <summary>The route values of the candidate under test.</summary>
    public RouteValueDictionary? RouteValues { get; set; }

    /// <summary>
    /// Whether an action that asks nothing of <c>Accept</c> would take the request, beside the candidate under test.
    /// </summary>
    public bool HasSiblingForAnyAccept { get; set; }

    /// <summary>The form, once it has been read.</summary>
    public IFormCollection? Form { get; set; }

    /// <summary>The JSON body's properties, once it has been read.</summary>
    public JsonScan? Json { get; set; }

    public bool HasForm => _hasForm ??= BodyKinds.HasForm(Request);

    public bool HasJson => _hasJson ??= !HasForm && BodyKinds.HasJson(Request, JsonTypes);

    public bool HasUnreadForm => Form is null && HasForm;

    /// <summary>Whether a key may have a bracket, as every spelling but the plain one does. Most requests have none.</summary>
    public bool HasBrackets => QueryHasBrackets() || FormHasBrackets();

    /// <summary>The ranges of the <c>Accept</c> header. A missing or unreadable one accepts anything.</summary>
    public IList<MediaTypeHeaderValue> Accept => _accept ??= AcceptHeader.Parse(Request) ?? Anything;

    /// <summary>Whether <c>*/*</c> fits every media type. It does only where the answer would otherwise be 406.</summary>
    public bool TakesAnyType { get; set; }

    /// <summary>The content types that MVC reads as JSON, if an action selects by JSON.</summary>
    public MediaType[] JsonTypes { get; set; } = [];

    /// <summary>Whether each parameter's text converts, so that no converter runs twice.</summary>
    public Dictionary<(object Parameter, RouteValueDictionary? RouteValues), Truth> Conversions { get; } = [];

    public IQueryCollection Query => _query ??= Request.Query;

    /// <summary>Starts on another request, or on none.</summary>
    /// <param name="request">The request.</param>
    /// <param name="announcedMethod">For a preflight, the method of the request that will follow.</param>
    public RequestValues Reset(HttpRequest? request, string? announcedMethod = null)
    {
        Request = request!;
        IsPreflight = announcedMethod is not null;
        RouteValues = null;
        HasSiblingForAnyAccept = false;
        Form = null;
        Json = null;
        TakesAnyType = false;
        JsonTypes = [];
        Conversions.Clear();
        _accept = null;
        _invariantKeys = null;
        _jQueryForm = null;
        _jQueryQuery = null;
        _formHasBrackets = null;
        _hasForm = announcedMethod is null ? null : MayHaveBody(announcedMethod);
        _hasJson = _hasForm;
        _query = null;
        _queryHasBrackets = null;
        return this;
    }

    /// <summary>Takes the body for one that has no values.</summary>
    public void IgnoreBody()
    {
        Form = HasForm ? FormCollection.Empty : null;
        Json = null;
        _hasJson = false;
    }

    public Truth Header(string name, out StringValues lines)
    {
        if (!IsPreflight)
        {
            return Truths.Of(Request.Headers.TryGetValue(name, out lines));
        }

        // A preflight may tell that the header will be sent, but not its value.
        lines = default;
        return PreflightHeaders.WillHave(Request, name) == Truth.No ? Truth.No : Truth.Unknown;
    }

    /// <returns>The route value, or <see langword="null"/> if it is missing or empty.</returns>
    public string? RouteText(string name)
    {
        var text = Convert.ToString(RouteValues?[name], CultureInfo.InvariantCulture);
        return string.IsNullOrEmpty(text) ? null : text;
    }

    public bool TryGetFromQuery(string key, Spellings spellings, out ReadOnlySpan<char> first)
    {
        var isSent = Query.TryGetValue(key, out var values);
        if (!isSent)
        {
            values = JQueryFromQuery(key, spellings);
        }

        first = values.FirstOrNull();
        return isSent || values.Count > 0;
    }

    public bool TryGetFromForm(string key, Spellings spellings, out StringValues values)
    {
        values = default;
        if (Form is null)
        {
            return false;
        }

        if (Form.TryGetValue(key, out values))
        {
            return true;
        }

        if (!spellings.Has(Spellings.JQueryForm) || !HasBrackets)
        {
            return false;
        }

        _jQueryForm ??= JQueryKeys.Translate(Form);
        return _jQueryForm.TryGetValue(key, out values);
    }

    /// <summary>Whether the form says that a field is in the invariant culture.</summary>
    public bool IsInvariant(string key)
    {
        if (Form is null || !Form.TryGetValue(ParameterTexts.InvariantMarker, out var keys))
        {
            return false;
        }

        _invariantKeys ??= new(keys, StringComparer.OrdinalIgnoreCase);
        return _invariantKeys.Contains(key);
    }

    public StringValues JQueryFromQuery(string key, Spellings spellings)
    {
        if (!spellings.Has(Spellings.JQueryQuery) || !HasBrackets)
        {
            return default;
        }

        _jQueryQuery ??= JQueryKeys.Translate(Query);
        return _jQueryQuery.GetValueOrDefault(key);
    }

    private static bool MayHaveBody(string method) => !HttpMethods.IsGet(method) && !HttpMethods.IsHead(method);

    private static bool AnyHasBracket(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            if (name.Contains('['))
            {
                return true;
            }
        }

        return false;
    }

    private bool QueryHasBrackets() => _queryHasBrackets ??= Query.Count > 0 && AnyHasBracket(Query.Keys);

    private bool FormHasBrackets()
    {
        if (Form is null)
        {
            return false;
        }

        _formHasBrackets ??= AnyHasBracket(Form.Names());
        return _formHasBrackets.Value;
    }
}
