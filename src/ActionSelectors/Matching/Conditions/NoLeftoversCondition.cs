using ActionSelectors.Forms;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching;

/// <summary>No route value and at most one form field is left that the action has no use for.</summary>
/// <param name="used">The names that the action binds or selects by.</param>
internal sealed class NoLeftoversCondition(Field[] used) : Condition(ConditionKind.Exclusion)
{
    private readonly Field[] _used = used;
    private string? _tokenField;

    public override Truth Test(ref RequestValues request, ref Tally tally)
    {
        if (request.Route is { } route)
        {
            foreach (var (name, value) in route)
            {
                if (value is not (null or "") && !Field.IsMvcRouteValue(name) && !IsUsed(name, Sources.Route))
                {
                    return Truth.No;
                }
            }
        }

        if (!request.HasFormBody)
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
            if (IsFrameworkField(key) || IsUsed(key, Sources.Form | Sources.Submitted))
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

    private bool IsUsed(string key, Sources sources)
    {
        foreach (var field in _used)
        {
            if ((field.Sources & sources) != 0 && field.Owns(key))
            {
                return true;
            }
        }

        return false;
    }
}
