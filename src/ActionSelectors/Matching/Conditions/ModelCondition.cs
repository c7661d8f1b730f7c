using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A model parameter. It always holds, and its properties break a tie as optional parameters would.</summary>
/// <param name="model">The model's own name. Once a key starts with it, only the prefixed names bind.</param>
/// <param name="prefixed">The properties, under that name.</param>
/// <param name="bare">The same properties without it, or none if the binder insists on the prefix.</param>
internal sealed class ModelCondition(Field model, ModelProperty[] prefixed, ModelProperty[] bare)
    : Condition(ConditionKind.Model, [.. prefixed.Concat(bare).Select(property => property.Field)])
{
    // One supplied value outweighs any number of missing ones, and one of those any number of missing nested models.
    private const long Supplied = 1L << 32;
    private const long Missing = -(1L << 16);
    private const long MissingModel = -1;

    // A client chooses how deep its keys go.
    private const int MaxDepth = 4;

    public override string TieBreaker
    {
        get
        {
            var properties = bare.Length > 0 ? bare : prefixed;
            var all = properties.Concat(properties.SelectMany(property => property.Children));
            return string.Join(' ', all.Select(property => property.Field.Name).Order());
        }
    }

    /// <summary>The properties that are no models themselves.</summary>
    public IEnumerable<Field> ValueFields =>
        prefixed.Concat(bare).Where(property => property.Nested is null).Select(property => property.Field);

    public override Truth Test(RequestValues request, ref Rank rank) => Truth.Yes;

    public override bool ScoresByForm(TieBreak step, RequestValues request) =>
        step == TieBreak.ModelProperties && Fields.Any(field => field.Sources.Has(Sources.Form));

    public override long? Score(TieBreak step, RequestValues request)
    {
        if (step != TieBreak.ModelProperties)
        {
            return null;
        }

        var usesPrefix = bare.Length == 0 || (prefixed.Length > 0 && request.HasKeyUnder(model));
        var score = 0L;
        foreach (var property in usesPrefix ? prefixed : bare)
        {
            var supplied = CountSupplied(property, request, depth: 1);
            var ifMissing = property.Nested is null ? Missing : MissingModel;
            score += supplied > 0 ? supplied * Supplied : ifMissing;
        }

        return score;
    }

    private static int CountSupplied(ModelProperty property, RequestValues request, int depth)
    {
        if (property.Nested is null)
        {
            return request.Has(property.Field) == Truth.Yes ? 1 : 0;
        }

        return depth < MaxDepth && request.HasKeyUnder(property.Field) ? CountSuppliedIn(property, request, depth) : 0;
    }

    private static int CountSuppliedIn(ModelProperty model, RequestValues request, int depth) =>
        model.Children.Sum(child => CountSupplied(child, request, depth + 1));
}
