using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A method's parameter is supplied. An optional one always holds, and raises the rank when it is.</summary>
/// <param name="bound">Where it binds from.</param>
/// <param name="isRequired">Whether the request must supply it.</param>
/// <param name="type">What its text converts to, or <see langword="null"/> for a file.</param>
internal sealed class ParameterCondition(Field bound, bool isRequired, ParameterType? type)
    : Condition(isRequired ? ConditionKind.Name : ConditionKind.Optional, bound)
{
    public Field Field => Fields[0];

    public ParameterType? Type => type;

    public bool IsRequired => Kind == ConditionKind.Name;

    /// <summary>False if another condition of the action asks for the same name, which then counts blank or not.</summary>
    public bool CountsWhenFilled { get; set; } = isRequired;

    public override string? TieBreaker => type is null or { IsText: true, IsList: false } ? null : $"{Field.Name} {type.Key}";

    public override Truth Test(RequestValues request, ref Rank rank)
    {
        if (!IsRequired)
        {
            rank.Add(request.Has(Field), Rank.Supplied);
            return Truth.Yes;
        }

        var found = request.Has(Field, out var filled);
        rank.Add(CountsWhenFilled ? filled : Truth.No, Rank.Filled);
        return found;
    }

    public override void Bound(ref Rank range)
    {
        if (!IsRequired)
        {
            range.Add(Truth.Unknown, Rank.Supplied);
        }
        else if (CountsWhenFilled)
        {
            range.Add(Truth.Unknown, Rank.Filled);
        }
    }

    public override long? Score(TieBreak step, RequestValues request) => step switch
    {
        _ when IsRequired => null,
        TieBreak.MoreSupplied => request.Has(Field) == Truth.Yes ? 1 : 0,
        TieBreak.FewerUnsupplied => request.Has(Field) == Truth.Yes ? 0 : -1,
        _ => null,
    };

    /// <summary>Whether its binder would take what was sent. If nothing was, there is nothing to fail on.</summary>
    public bool Converts(RequestValues request)
    {
        if (type!.IsText)
        {
            return true;
        }

        if (!request.Conversions.TryGetValue((this, request.Route), out var converts))
        {
            var texts = ParameterTexts.Of(request, Field);
            if (type.SplitsHeaders && Field.Sources == Sources.Headers)
            {
                texts = texts with { Values = request.Request.Headers.GetCommaSeparatedValues(Field.Name) };
            }

            converts = texts.Values.Count == 0 || type.Converts(texts, request.Context);
            request.Conversions[(this, request.Route)] = converts;
        }

        return converts;
    }

    public bool HasSeveralValues(RequestValues request) => Field.Sources == Sources.Headers
        ? request.Request.Headers.GetCommaSeparatedValues(Field.Name).Length > 1
        : ParameterTexts.Of(request, Field).Values.Count > 1;

    public override string Describe(bool showValues) => (IsRequired ? "" : "optionally ") + base.Describe(showValues);
}
