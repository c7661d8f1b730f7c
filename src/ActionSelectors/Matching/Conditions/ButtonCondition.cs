using ActionSelectors.Matching.Requests;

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
        if (!request.KnowsSubmitted)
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
            var key = plain.IsPrefix ? request.FindSubmittedKey(plain)
                : IsSent(plain, image, request) ? plain.Name
                : null;
            if (key is not null)
            {
                return new Click(plain, key);
            }
        }

        return null;
    }

    // An image button sends no value.
    private static bool IsSent(Field plain, Field image, RequestValues request) => plain.Values is { } values
        ? request.First(plain, out var value) == Truth.Yes && values.Distance(value) is not null
        : request.Has(plain) == Truth.Yes || request.Has(image) == Truth.Yes;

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
