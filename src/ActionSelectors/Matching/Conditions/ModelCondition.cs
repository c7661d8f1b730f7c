using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A model parameter. It always holds, and its simple properties part a tie as optional parameters would.</summary>
/// <param name="model">The model's own name. Once a key starts with it, only the prefixed names bind.</param>
/// <param name="prefixed">The properties, under that name.</param>
/// <param name="bare">The same properties without it, or none if the binder insists on the prefix.</param>
internal sealed class ModelCondition(Field model, Field[] prefixed, Field[] bare)
    : Condition(ConditionKind.Model, [.. prefixed, .. bare])
{
    public override string TieBreaker => string.Join(' ', (bare.Length > 0 ? bare : prefixed).Select(f => f.Name).Order());

    public override Truth Test(RequestValues request, ref Rank rank) => Truth.Yes;

    public override long? Score(TieBreak step, RequestValues request)
    {
        if (step != TieBreak.ModelProperties)
        {
            return null;
        }

        var properties = bare.Length == 0 || (prefixed.Length > 0 && request.HasKeyUnder(model)) ? prefixed : bare;
        var supplied = 0L;
        foreach (var property in properties)
        {
            supplied += request.Has(property) == Truth.Yes ? 1 : 0;
        }

        return (supplied << 24) - (properties.Length - supplied);
    }
}
