using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching.Conditions;

/// <summary>No route value and at most one form field is left that the action has no use for.</summary>
/// <param name="used">The names that the action binds or selects by.</param>
/// <param name="isMvc">Whether MVC adds route values of its own.</param>
internal sealed class NoLeftoversCondition(Field[] used, bool isMvc) : Condition(ConditionKind.Exclusion)
{
    private readonly Field[] _used = used;
    private string? _tokenField;

    public override Truth Test(RequestValues request, ref Rank rank)
    {
        if (request.RouteValues is { } route && HasLeftover(route))
        {
            return Truth.No;
        }

        if (!request.HasForm)
        {
            return Truth.Yes;
        }

        if (request.Form is not { } form)
        {
            return Truth.Unknown;
        }

        _tokenField ??= TokenFieldOf(request.Context.RequestServices);
        return Truths.Of(!HasMoreThanButton(form));
    }

    public override string Describe(bool showValues) => "no other route value and at most one other form field";

    public override bool FollowsFrom(Condition other) =>
        other is NoLeftoversCondition exact && exact._used.All(theirs => _used.Any(ours => ours.Covers(theirs)));

    private static string TokenFieldOf(IServiceProvider? services) =>
        (services?.GetService<IOptions<AntiforgeryOptions>>()?.Value ?? new()).FormFieldName;

    private bool HasLeftover(RouteValueDictionary route)
    {
        foreach (var (name, value) in route)
        {
            var wasSent = value is not (null or "") && !(isMvc && Field.IsMvcRouteValue(name));
            if (wasSent && !IsUsed(name, Sources.Route))
            {
                return true;
            }
        }

        return false;
    }

    // An image button is two fields, name.x and name.y.
    private bool HasMoreThanButton(IFormCollection form)
    {
        string? button = null;
        foreach (var key in form.Names())
        {
            if (IsFrameworkField(key) || IsUsedField(key, form))
            {
                continue;
            }

            button ??= key;
            if (!Click.WithoutCoordinate(key).Equals(Click.WithoutCoordinate(button), StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsFrameworkField(string key) =>
        key.Equals(_tokenField, StringComparison.OrdinalIgnoreCase)
        || key.Equals(ParameterTexts.InvariantMarker, StringComparison.OrdinalIgnoreCase);

    private bool IsUsedField(string key, IFormCollection form)
    {
        const Sources InForm = Sources.Form | Sources.Submitted;
        return IsUsed(key, InForm, isFile: !form.ContainsKey(key))
            || (key.Contains('[') && IsUsed(JQueryKeys.Translate(key), InForm, Spellings.JQueryForm));
    }

    private bool IsUsed(string key, Sources sources, Spellings spelling = Spellings.None, bool isFile = false)
    {
        foreach (var field in _used)
        {
            var readsThere = (field.Sources & sources) != 0 && field.Spellings.Has(spelling);
            var takesAsFile = isFile && field.Spellings.Has(Spellings.AnyFile);
            if (readsThere && (takesAsFile || field.Owns(key)))
            {
                return true;
            }
        }

        return false;
    }
}
