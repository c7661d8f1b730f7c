using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Diagnostics.Page;

/// <summary>Guesses the mistake behind a request that no action matches.</summary>
internal sealed class LikelyCure(RequestValues request, List<CandidateReport> reports, UrlActions actions)
{
    private readonly List<Field> _missing =
        [.. reports.SelectMany(report => report.Failed).Where(failed => failed.NeedsField).SelectMany(failed => failed.Fields)];

    private readonly List<SentField> _sent = request.HasUnreadForm ? [] : SentField.AllIn(request);

    /// <summary>The surest guess comes first.</summary>
    public string? Find() =>
        NameInQuery()
        ?? FirstOf(click => click.WhyOwnersMiss())
        ?? Misspelling()
        ?? FirstOf(OtherUrl)
        ?? NotJson()
        ?? ArrayForObject()
        ?? NoButton();

    private static string? OtherUrl(ClickAccount click) => click.Owners.Count == 0 ? click.WhereOwnersAre() : null;

    private string? FirstOf(Func<ClickAccount, string?> causeOf) =>
        _sent.Select(sent => causeOf(new ClickAccount(sent, request, actions))).FirstOrDefault(cause => cause is not null);

    private string? NameInQuery()
    {
        var fromForm = _missing.Where(field => field.Sources is Sources.Submitted or Sources.Form);
        var misplaced = fromForm.FirstOrDefault(field => request.Query.ContainsKey(field.Name) && IsAbsent(field));
        return request.HasForm && misplaced is not null
            ? $"'{misplaced.Name}' is in the query string, but this post is read from its form. Send it as a form field."
            : null;
    }

    private string? Misspelling()
    {
        var expected = _missing.FindAll(field => field.Sources is not (Sources.Json or Sources.Headers));
        var inQuery = request.Query.Select(pair => new SentField(pair.Key, pair.Value.FirstOrNull()));
        var unused = _sent.Union(inQuery).Where(sent => !actions.Here.Exists(sent.IsUsedBy));
        return unused.Select(sent => NearMiss.Of(sent, expected)).FirstOrDefault(cause => cause is not null);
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
        var buttons = actions.Here.SelectMany(action => action.Buttons).ToList();
        var isAnySent = buttons.Exists(button => button.Find(request) is not null || !button.Fields.All(IsAbsent));
        return _missing.Exists(field => field.IsButton) && !isAnySent
            ? "No button of these actions was sent. Give the submit button one of their names. "
                + "A disabled button sends nothing, and neither does form.submit()."
            : null;
    }

    private bool IsAbsent(Field field) => request.Has(field) == Truth.No;
}
