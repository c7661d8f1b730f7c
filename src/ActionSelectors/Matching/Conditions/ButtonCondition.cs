using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Conditions;

/// <summary>One of the buttons was clicked.</summary>
internal sealed class ButtonCondition : Condition
{
    private readonly (Field Plain, Field Image)[] _buttons;

    public ButtonCondition(IEnumerable<string> names, bool isPrefix, string? value = null)
        : base(ConditionKind.Button, ToFields(names, isPrefix, value))
    {
        _buttons = [.. Fields.Select(field => (field, new Field(field.Name + ".x", Sources.Submitted)))];
    }

    public override Truth Test(RequestValues request, ref Rank rank)
    {
        if (request.HasUnreadForm)
        {
            Bound(ref rank);
            return Truth.Unknown;
        }

        var strength = Find(request)?.Strength ?? 0;
        rank.Click(strength, strength);
        return Truths.Of(strength > 0);
    }

    public override void Bound(ref Rank range) => range.Click(Click.StrengthOf(Fields[^1]), Click.StrengthOf(Fields[0]));

    public Click? Find(RequestValues request)
    {
        foreach (var (plain, image) in _buttons)
        {
            if (plain.IsPrefix && FindKeyWithPrefix(plain, request) is { } key)
            {
                return new Click(plain, key);
            }

            if (!plain.IsPrefix && IsSent(plain, image, request))
            {
                return new Click(plain, plain.Name);
            }
        }

        return null;
    }

    private static bool IsSent(Field plain, Field image, RequestValues request)
    {
        // An image button sends no value.
        if (plain.Values is { } values)
        {
            return request.First(plain, out var value) == Truth.Yes && values.Distance(value) is not null;
        }

        return request.Has(plain) == Truth.Yes || request.Has(image) == Truth.Yes;
    }

    private static string? FindKeyWithPrefix(Field button, RequestValues request)
    {
        if (request.Form is not { } form)
        {
            return FindKeyWithPrefix(button, request.Query);
        }

        foreach (var key in form.Names())
        {
            if (button.HasName(key) && HasValue(form[key], button))
            {
                return key;
            }
        }

        return null;
    }

    private static string? FindKeyWithPrefix(Field button, IQueryCollection query) =>
        query.FirstOrDefault(pair => button.HasName(pair.Key) && HasValue(pair.Value, button)).Key;

    private static bool HasValue(StringValues sent, Field button) =>
        button.Values is null || button.Values.Distance(sent.FirstOrNull()) is not null;

    // Strongest first, so that the first hit is the best.
    private static Field[] ToFields(IEnumerable<string> names, bool isPrefix, string? value) =>
    [
        .. names.Select(name => new Field(name, Sources.Submitted)
            {
                IsButton = true,
                IsPrefix = isPrefix,
                Values = value is null ? null : new ValueList([value]),
            })
            .OrderByDescending(Click.StrengthOf),
    ];
}
