using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>A field of a request, or a button of a form, that may be a click.</summary>
/// <param name="Name">Its name, without the coordinate of an image button.</param>
/// <param name="Value">Its value, or <see langword="null"/> if a script sets it.</param>
/// <param name="IsImage">Whether it is an image button, which sends coordinates and no value.</param>
internal sealed record SentField(string Name, string? Value, bool IsImage = false)
{
    /// <summary>The fields from which a <c>[Button]</c> would be read.</summary>
    public static List<SentField> AllIn(RequestValues request)
    {
        var names = request.Form is null ? request.Query.Keys : SentText.NamesIn(request.Form);
        return [.. names.Select(name => Of(name, request.Form?[name] ?? request.Query[name])).Distinct()];
    }

    /// <summary>Whether it has the field's name and one of its values. A <c>Matches</c> of the app's is not asked.</summary>
    public bool Fits(Field field)
    {
        if (IsImage)
        {
            return field.IsButton ? field.Values is null && field.HasName(Name) : field.HasName(Name + ".x");
        }

        var takesAnyValue = field.Values is null or { Custom: not null };
        return field.HasName(Name) && (takesAnyValue || Value is null || field.Values!.Distance(Value) is not null);
    }

    /// <summary>Whether the action is chosen by it as by a button: by <c>[Button]</c> or <c>[FormValue]</c>.</summary>
    public bool IsDeclaredBy(EndpointInfo action) =>
        NeededBy(action).Any(field => field.Sources == Sources.Submitted && Fits(field));

    /// <summary>Whether the action selects by it, asks about it with <c>[FromButton]</c>, or binds its name.</summary>
    public bool IsUsedBy(EndpointInfo action) => NeededBy(action).Any(Fits) || IsReadBy(action) || IsBoundBy(action);

    public bool IsReadBy(EndpointInfo action) => action.Inputs.AskedButtons.Any(Fits);

    public bool IsBoundBy(EndpointInfo action) => action.Inputs.Binds(Name);

    private static SentField Of(string key, StringValues values)
    {
        var name = Click.WithoutCoordinate(key).ToString();
        return name == key ? new(key, values.FirstOrNull() ?? "") : new(name, "", IsImage: true);
    }

    private static IEnumerable<Field> NeededBy(EndpointInfo action)
    {
        var conditions = action.Declaration.Alone?.Conditions ?? [];
        return conditions.Where(each => each.NeedsField && !each.IsOfParameters).SelectMany(each => each.Fields);
    }
}
