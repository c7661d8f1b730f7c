using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A method's parameter is supplied. An optional one always holds, and breaks a tie.</summary>
/// <param name="bound">Where it binds from.</param>
/// <param name="isRequired">Whether the request must supply it.</param>
/// <param name="type">What its text converts to, or <see langword="null"/> for a file.</param>
internal sealed class ParameterCondition(Field bound, bool isRequired, ParameterType? type)
    : Condition(isRequired ? ConditionKind.Name : ConditionKind.Optional, bound)
{
    public Field Field => Fields[0];

    public ParameterType? Type => type;

    public bool IsRequired => Kind == ConditionKind.Name;

    /// <summary>
    /// Equal for the parameters of overloads that get the same value: its place in the route, or else its name.
    /// </summary>
    public string Key { get; private init; } = bound.Name.ToUpperInvariant();

    public override string? TieBreaker
    {
        get
        {
            var isPlainText = type is null or { IsText: true, IsList: false };
            return isPlainText && IsRequired ? null : $"{Key} {IsRequired} {type?.Key}";
        }
    }

    private bool CountsWhenFilled { get; init; } = isRequired;

    public ParameterCondition At(string place) => new(Field, IsRequired, type) { Key = place };

    /// <summary>For a name that another condition of the action has counted already.</summary>
    public ParameterCondition Uncounted() => new(Field, IsRequired, type) { Key = Key, CountsWhenFilled = false };

    public override Truth Test(RequestValues request, ref Rank rank)
    {
        if (!IsRequired)
        {
            return Truth.Yes;
        }

        var found = request.Has(Field, out var filled);
        rank.Fill(CountsWhenFilled ? filled : Truth.No);
        return found;
    }

    public override void Bound(ref Rank range) => range.Fill(CountsWhenFilled ? Truth.Unknown : Truth.No);

    public override bool ScoresByForm(TieBreak step, RequestValues request) =>
        step == TieBreak.MoreSupplied && !IsRequired && request.Has(Field) == Truth.Unknown;

    public override long? Score(TieBreak step, RequestValues request) => step switch
    {
        _ when IsRequired => null,
        TieBreak.MoreSupplied => request.Has(Field) == Truth.Yes ? 1 : 0,
        TieBreak.FewerUnsupplied => request.Has(Field) == Truth.Yes ? 0 : -1,
        _ => null,
    };

    /// <summary>Whether its binder would take what was sent. If nothing was, there is nothing to fail on.</summary>
    public Truth Converts(RequestValues request)
    {
        if (type!.IsText)
        {
            return Truth.Yes;
        }

        if (!request.Conversions.TryGetValue((this, request.RouteValues), out var converts))
        {
            var texts = ParameterTexts.Of(request, Field);
            if (type.SplitsHeaders && Field.Sources == Sources.Headers)
            {
                texts = texts with { Values = request.Request.Headers.GetCommaSeparatedValues(Field.Name) };
            }

            converts = texts.Values.Count == 0 ? Truth.Yes : type.Converts(texts, request.Context);
            request.Conversions[(this, request.RouteValues)] = converts;
        }

        return converts;
    }

    public bool HasSeveralValues(RequestValues request) => Field.Sources == Sources.Headers
        ? request.Request.Headers.GetCommaSeparatedValues(Field.Name).Length > 1
        : ParameterTexts.Of(request, Field).Values.Count > 1;

    public override string Describe(bool showValues) => (IsRequired ? "" : "optionally ") + base.Describe(showValues);
}
