using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>Finds the fields of a request that are nearly what an action expects.</summary>
internal static class NearMisses
{
    /// <param name="request">The request.</param>
    /// <param name="actions">The actions on its URL. A name that one of them knows is not misspelled.</param>
    /// <param name="expected">The fields to look for.</param>
    public static IEnumerable<Guess> Find(RequestValues request, UrlActions actions, IEnumerable<Field> expected)
    {
        var known = actions.Here.SelectMany(action => action.Conditions?.Fields ?? []).Concat(actions.Buttons).ToList();
        var names = request.Form is null ? [] : SentText.NamesIn(request.Form);
        var wanted = expected.ToList();
        foreach (var name in names.Union(request.Request.Query.Keys))
        {
            var value = (request.Form?[name] ?? request.Request.Query[name]).FirstOrNull() ?? "";
            var sameName = known.FindAll(field => field.HasName(name) || field.HasName(Click.WithoutCoordinate(name)));
            var cures =
                sameName.Count > 0 ? [NearValue(name, value, sameName)] : wanted.Select(field => Near(name, value, field));
            if (cures.FirstOrDefault(cure => cure is not null) is { } first)
            {
                yield return new Guess(name, first);
            }
        }
    }

    private static string? Near(string name, string value, Field field) =>
        MissingPrefix(name, field) ?? NearName(name, field) ?? NameAsValue(name, value, field);

    private static string? MissingPrefix(string name, Field button)
    {
        if (!button.IsButton || !name.StartsWith(button.Name, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var looksLikePrefix = !char.IsLetterOrDigit(button.Name[^1]);
        return looksLikePrefix
            ? $"The request has '{SentText.OfName(name)}', but the button '{button.Name}' is a whole name. Set IsPrefix = true."
            : null;
    }

    private static string? NearName(string name, Field field)
    {
        var sent = field.IsButton ? Click.WithoutCoordinate(name).ToString() : name;
        var isNear = field.IsPrefix ? IsNearPrefix(sent, field.Name) : Spelling.IsNear(sent, field.Name);
        return isNear
            ? $"The request has '{SentText.OfName(name)}', where an action expects '{field.Name}'. Correct one of the two names."
            : null;
    }

    // A row's key is taken to start at the first digit, or after the first separator.
    private static bool IsNearPrefix(string name, string prefix)
    {
        var letters = name.TakeWhile(char.IsLetter).Count();
        return letters < name.Length && Spelling.IsNear(name[..letters], prefix.TrimEnd('-', '_', ':', '.'));
    }

    private static string? NameAsValue(string name, string value, Field button) =>
        button is { IsButton: true, Values: null } && value.Equals(button.Name, StringComparison.OrdinalIgnoreCase)
            ? $"The value of '{SentText.OfName(name)}' is the name of a button, but [Button] looks at names. Make it the "
                + "button's name, or give [Button] this name and a Value."
            : null;

    private static string? NearValue(string name, string value, List<Field> sameName)
    {
        var listed = sameName.Where(field => field.IsButton).SelectMany(button => button.Values?.Listed ?? []).ToList();
        var isListed = listed.Contains(value, StringComparer.OrdinalIgnoreCase);
        return !isListed && listed.Exists(expected => Spelling.IsNear(value, expected))
            ? $"The value of '{SentText.OfName(name)}' is nearly the Value of a [Button]. Correct one of the two."
            : null;
    }
}
