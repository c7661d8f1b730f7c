using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Requests;

/// <summary>The text that a parameter would be converted from.</summary>
/// <param name="Values">The values.</param>
/// <param name="IsLocal">Whether they come from a form, which MVC reads in the request's culture.</param>
internal readonly record struct ParameterTexts(StringValues Values, bool IsLocal)
{
    /// <summary>The field by which MVC's tag helpers name the inputs that a browser sends in the invariant culture.</summary>
    public const string InvariantMarker = "__Invariant";

    public static ParameterTexts Of(RequestValues request, Field field)
    {
        var texts = At(request, field, field.Name);
        return texts.Values.Count == 0 && field.Spellings.Has(Spellings.Indexed) ? OfElements(request, field) : texts;
    }

    /// <summary>What comes before the bracket in a collection's keys, and the indexes if the request lists them.</summary>
    public static (string Prefix, StringValues Indexes) ElementKeysOf(RequestValues request, Field field)
    {
        var isUnnamed = field.Spellings.Has(Spellings.Unnamed) && !request.HasKeyUnder(field);
        var prefix = isUnnamed ? "" : field.Name;
        if (!field.Spellings.Has(Spellings.Keyed))
        {
            return (prefix, default);
        }

        var indexKey = isUnnamed ? "index" : prefix + ".index";
        return (prefix, At(request, field with { Spellings = Spellings.Text }, indexKey).Values);
    }

    private static ParameterTexts OfElements(RequestValues request, Field field)
    {
        var (prefix, indexes) = ElementKeysOf(request, field);
        var listed = indexes.Select(ElementAt).Where(IsSent);
        var numbered = Enumerable.Range(0, int.MaxValue).Select(index => ElementAt($"{index}")).TakeWhile(IsSent);
        var elements = indexes.Count > 0 ? listed.ToList() : numbered.ToList();
        return new(elements.Select(element => element.Values[0]).ToArray(), elements.LastOrDefault().IsLocal);

        ParameterTexts ElementAt(string? index) => At(request, field, $"{prefix}[{index}]");

        static bool IsSent(ParameterTexts element) => element.Values.Count > 0;
    }

    // In the order of MVC's value providers.
    private static ParameterTexts At(RequestValues request, Field field, string key)
    {
        var form = field.Sources.Has(Sources.Form) ? request.Form : null;
        if (form is not null && form.TryGetValue(key, out var values))
        {
            return new(values, !request.IsInvariant(key));
        }

        if (field.Sources.Has(Sources.Route) && request.RouteText(key) is { } text)
        {
            return new(text, IsLocal: false);
        }

        if (field.Sources.Has(Sources.Query) && request.Query.TryGetValue(key, out values))
        {
            return new(values, IsLocal: false);
        }

        if (field.Sources.Has(Sources.Headers))
        {
            return new(request.Request.Headers[key], IsLocal: false);
        }

        if (form is not null && request.TryGetFromForm(key, field.Spellings, out values))
        {
            return new(values, IsLocal: true);
        }

        return field.Sources.Has(Sources.Query) ? new(request.JQueryFromQuery(key, field.Spellings), IsLocal: false) : default;
    }
}
