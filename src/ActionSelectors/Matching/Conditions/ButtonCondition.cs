namespace ActionSelectors.Matching;

/// <summary>One of the buttons was clicked.</summary>
internal sealed class ButtonCondition : Condition
{
    private readonly (Field Plain, Field Image)[] _buttons;

    public ButtonCondition(IEnumerable<string> names, bool isPrefix)
        : base(ConditionKind.Button, ToFields(names, isPrefix))
    {
        _buttons = [.. Fields.Select(field => (field, new Field(field.Name + ".x", Sources.Submitted)))];
    }

    public override Truth Test(ref RequestValues request, ref Tally tally)
    {
        var known = request.KnowsSubmitted;
        var strength = known ? Find(ref request)?.Strength ?? 0 : Click.StrengthOf(Fields[0]);
        tally.Button = Math.Max(tally.Button, strength);
        return !known ? Truth.Unknown : strength > 0 ? Truth.Yes : Truth.No;
    }

    public Click? Find(ref RequestValues request)
    {
        foreach (var (plain, image) in _buttons)
        {
            if (plain.IsPrefix)
            {
                if (request.FindSubmittedKey(plain.Name) is { } key)
                {
                    return new Click(plain, key);
                }
            }
            else if (request.Has(plain) == Truth.Yes || request.Has(image) == Truth.Yes)
            {
                return new Click(plain, plain.Name);
            }
        }

        return null;
    }

    // Strongest first, so that the first hit is the best.
    private static Field[] ToFields(IEnumerable<string> names, bool isPrefix) =>
    [
        .. names.Select(name => new Field(name, Sources.Submitted) { IsButton = true, IsPrefix = isPrefix })
            .OrderByDescending(Click.StrengthOf),
    ];
}
