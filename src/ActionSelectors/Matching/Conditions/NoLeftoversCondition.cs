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
        if (request.Route is { } route)
        {
            foreach (var (name, value) in route)
            {
                if (value is not (null or "") && !(isMvc && Field.IsMvcRouteValue(name)) && !IsUsed(name, Sources.Route))
                {
                    return Truth.No;
                }
            }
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
        string? button = null;
        foreach (var key in new FormKeys(form))
        {
            if (IsFrameworkField(key) || IsUsed(key, Sources.Form | Sources.Submitted, isFile: !form.ContainsKey(key))
                || (key.Contains('[')
                    && IsUsed(JQueryKeys.Translate(key), Sources.Form | Sources.Submitted, Spellings.JQueryForm)))
            {
                continue;
            }

            button ??= key;
            if (!Click.WithoutCoordinate(key).Equals(Click.WithoutCoordinate(button), StringComparison.OrdinalIgnoreCase))
            {
                return Truth.No;
            }
        }

        return Truth.Yes;
    }

    public override string Describe(bool showValues) => "no other route value and at most one other form field";

    public override bool FollowsFrom(Condition other) =>
        other is NoLeftoversCondition exact && exact._used.All(theirs => _used.Any(ours => ours.Covers(theirs)));

    private static string TokenFieldOf(IServiceProvider? services) =>
        (services?.GetService<IOptions<AntiforgeryOptions>>()?.Value ?? new()).FormFieldName;

    private bool IsFrameworkField(string key) =>
        key.Equals(_tokenField, StringComparison.OrdinalIgnoreCase)
        || key.Equals("__Invariant", StringComparison.OrdinalIgnoreCase);

    private bool IsUsed(string key, Sources sources, Spellings spelling = Spellings.None, bool isFile = false)
    {
        foreach (var field in _used)
        {
            if ((field.Sources & sources) != 0 && field.Spellings.Has(spelling)
                && (field.Owns(key) || field.Spellings.Has(Spellings.AnyFile) && isFile))
            {
                return true;
            }
        }

        return false;
    }
}
