using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.TagHelpers;

/// <summary>The request that a click would make, with nothing but the button. Other selectors are not tested.</summary>
internal sealed class TrialClick(HttpContext page, RenderedButton button, ClickTarget target)
{
    public RequestValues Values => field ??= ValuesOf(button.Fields);

    /// <summary>Whether one of the action's selectors asks for the button, or a parameter reads it.</summary>
    public bool IsDeclaredBy(EndpointInfo action) => Selects(action) || IsReadBy(action);

    /// <summary>Whether the action takes the click, once the framework offers it.</summary>
    public bool IsTakenBy(EndpointInfo action, RenderedForm form)
    {
        if (Selects(action))
        {
            return true;
        }

        // [FromButton] selects nothing, so an action with a [Button] needs that one from a hidden field.
        var hidden = form.HiddenFields.DistinctBy(field => field.Key, StringComparer.OrdinalIgnoreCase);
        var fields =
            hidden.ToDictionary(field => field.Key, field => (StringValues)field.Value, StringComparer.OrdinalIgnoreCase);
        return IsReadBy(action) && action.Buttons.All(own => own.Find(ValuesOf(fields)) is not null);
    }

    public async Task<CandidateList> FindCandidatesAsync(EndpointCache endpoints)
    {
        var candidates = new CandidateList().Reset(Values.Request);
        foreach (var found in await RouteFinder.FindAsync(Values.Context))
        {
            var group = endpoints[found.Endpoint];
            candidates.Add(group, found.Values, found.Score, group.Precedence.Order == Precedence.FallbackOrder);
        }

        return candidates;
    }

    private bool IsReadBy(EndpointInfo action) => ClickParameters.ButtonsOf(action).Any(read => read.Find(Values) is not null);

    private bool Selects(EndpointInfo action)
    {
        var selectors = action.Declaration.Alone;
        var onFields = selectors?.Conditions.Where(condition => condition.NeedsField && condition.Fields.Any(IsButton)) ?? [];
        return onFields.Any() && onFields.Except(selectors!.BuiltInFailedBy(Values)).Any();
    }

    private bool IsButton(Field field) => field.HasName(button.Name) || button.Fields.Keys.Any(name => field.HasName(name));

    private RequestValues ValuesOf(Dictionary<string, StringValues> fields)
    {
        // A route constraint may look at any of these.
        var context = new DefaultHttpContext { RequestServices = page.RequestServices, User = page.User, Items = page.Items };
        var request = context.Request;
        foreach (var (name, lines) in page.Request.Headers)
        {
            request.Headers[name] = lines;
        }

        request.Method = target.Method;
        request.Scheme = page.Request.Scheme;
        request.PathBase = page.Request.PathBase;
        request.Path = target.Path;
        request.ContentLength = null;

        var values = new RequestValues().Reset(request);
        if (HttpMethods.IsGet(target.Method))
        {
            request.ContentType = null;
            request.QueryString = QueryString.Create(fields);
        }
        else
        {
            request.ContentType = target.ContentType;
            values.Form = new FormCollection(fields);
        }

        return values;
    }
}
