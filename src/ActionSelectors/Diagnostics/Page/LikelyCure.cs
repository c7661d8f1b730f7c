using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace ActionSelectors.Diagnostics.Page;

/// <summary>Guesses the mistake behind a request that no action matches.</summary>
internal sealed class LikelyCure(RequestValues request, List<CandidateReport> reports, EndpointCache endpoints)
{
    private readonly List<Field> _missing =
        [.. reports.SelectMany(report => report.Failed).Where(failed => failed.NeedsField).SelectMany(failed => failed.Fields)];

    /// <summary>The surest guess comes first.</summary>
    public string? Find() => ButtonWithOtherUrl() ?? NameInQuery() ?? NearMiss() ?? NotJson() ?? ArrayForObject() ?? NoButton();

    private static Condition[] ConditionsOf(EndpointInfo action) => action.Conditions?.Conditions ?? [];

    private string? ButtonWithOtherUrl()
    {
        var here = reports.Select(report => report.Info.Action).OfType<ControllerActionDescriptor>().ToList();
        if (here.Count == 0 || request.HasUnreadForm)
        {
            return null;
        }

        var all =
            request.Context.RequestServices.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
        var ofController =
            all.OfType<ControllerActionDescriptor>().Where(each => each.ControllerTypeInfo == here[0].ControllerTypeInfo);
        var urls = here.Select(ActionEndpoint.For).Select(UrlShape.Of).ToList();
        var elsewhere = ofController.Select(ActionEndpoint.For).Where(endpoint => !urls.Contains(UrlShape.Of(endpoint)));
        if (elsewhere.Select(endpoints.InfoOf).FirstOrDefault(IsClicked) is not { } clicked)
        {
            return null;
        }

        var template = here[0].AttributeRouteInfo?.Template;
        var cure = template is null ? $"Add [ActionName(\"{here[0].ActionName}\")] to it" : $"Give it the route \"{template}\"";
        return $"The clicked button belongs to {clicked.Name}, which has another URL. {cure}.";
    }

    private bool IsClicked(EndpointInfo action) =>
        ConditionsOf(action).OfType<ButtonCondition>().Any(button => button.Find(request) is not null);

    private string? NameInQuery()
    {
        var fromForm = _missing.Where(field => field.Sources is Sources.Submitted or Sources.Form);
        var misplaced = fromForm.FirstOrDefault(field => request.Request.Query.ContainsKey(field.Name) && IsAbsent(field));
        return request.HasForm && misplaced is not null
            ? $"'{misplaced.Name}' is in the query string, but this post is read from its form. Send it as a form field."
            : null;
    }

    private string? NearMiss()
    {
        var known = reports.SelectMany(report => report.Info.Conditions?.Fields ?? []).Select(field => field.Name);
        var inForm = request.Form is null ? [] : SentValues.NamesIn(request.Form);
        var unknown = inForm.Concat(request.Request.Query.Keys).Except(known, StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var field in _missing.Where(field => field.Sources is not (Sources.Json or Sources.Headers) && IsAbsent(field)))
        {
            if (unknown.Find(name => Spelling.IsNear(name, field.Name)) is { } sent)
            {
                return $"The request has '{sent}', where an action expects '{field.Name}'. Correct one of the two names.";
            }
        }

        return null;
    }

    private string? NotJson() => _missing.Exists(field => field.Sources == Sources.Json) && !request.HasJson
        ? "The body is not JSON. Send JSON, with the content type application/json."
        : null;

    private string? ArrayForObject()
    {
        foreach (var field in _missing.Where(field => field.Path is not null && request.Json is not null))
        {
            var path = field.Path!;
            for (var depth = 0; depth < path.Length; depth++)
            {
                var isName = !path[depth].Name.All(char.IsAsciiDigit);
                if (isName && request.Json!.IsArray(path.AsSpan(0, depth)))
                {
                    return $"The body has an array where the path '{field.Name}' expects an object. "
                        + $"Put an index such as [0] before '{path[depth].Name}'.";
                }
            }
        }

        return null;
    }

    private string? NoButton()
    {
        var buttons = _missing.FindAll(field => field.IsButton);
        return buttons.Count > 0 && buttons.TrueForAll(IsAbsent)
            ? "No button of these actions was sent. Give the submit button one of their names, "
                + "or add an action without [Button]. A disabled button sends nothing, and neither does form.submit()."
            : null;
    }

    private bool IsAbsent(Field field) => request.Has(field) == Truth.No;
}
