using System.Globalization;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A method's parameter is supplied. An optional one always holds, and raises the rank when it is.</summary>
/// <param name="bound">Where it binds from.</param>
/// <param name="isRequired">Whether the request must supply it.</param>
/// <param name="type">What its text converts to, or <see langword="null"/> for a string or a file.</param>
internal sealed class ParameterCondition(Field bound, bool isRequired, ParameterType? type)
    : Condition(isRequired ? ConditionKind.Name : ConditionKind.Optional, bound)
{
    /// <summary>False if another condition of the action asks for the same name, which then counts blank or not.</summary>
    public bool CountsWhenFilled { get; set; } = isRequired;

    public override string? TieBreaker => type is null ? null : $"{Fields[0].Name} {type.Name}";

    public override Truth Test(RequestValues request, ref Rank rank)
    {
        if (Kind == ConditionKind.Optional)
        {
            rank.Add(request.Has(Fields[0]), Rank.Supplied);
            return Truth.Yes;
        }

        var found = request.Has(Fields[0], out var filled);
        rank.Add(CountsWhenFilled ? filled : Truth.No, Rank.Filled);
        return found;
    }

    public override void Bound(ref Rank range) =>
        range.Add(Truth.Unknown, Kind == ConditionKind.Optional ? Rank.Supplied : CountsWhenFilled ? Rank.Filled : 0);

    public override long? Score(TieBreak step, RequestValues request)
    {
        if (type is null || step is not (TieBreak.Conversion or TieBreak.TypedParameters))
        {
            return null;
        }

        var (texts, isLocal) = ParameterTexts.Of(request, Fields[0]);
        texts = type.IsList || !type.IsMvc || texts.Count == 0 ? texts : texts[0];
        texts = type.IsList || texts.Count < 2 ? texts : texts.ToString();
        var culture = isLocal && type.IsMvc ? CultureInfo.CurrentCulture : CultureInfo.InvariantCulture;
        var (converts, isSent) = (true, false);
        foreach (var text in texts)
        {
            var isBlank = string.IsNullOrWhiteSpace(text);
            converts &= isBlank ? Kind == ConditionKind.Optional : type.Converts(text!, culture);
            isSent |= !isBlank;
        }

        return step == TieBreak.Conversion ? (converts ? 0 : -1) : (isSent ? 1 : 0);
    }

    public override string Describe(bool showValues) =>
        (Kind == ConditionKind.Optional ? "optionally " : "") + base.Describe(showValues);
}
