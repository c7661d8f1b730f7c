using ActionSelectors.Matching.Conditions;

namespace ActionSelectors.Matching.Ranking;

/// <summary>"The full order" of the manual. Among the matching actions of a tier, the first step that differs decides.</summary>
internal static class RankingOrder
{
    public static readonly RankingStep[] Steps =
    [
        // 1. A selector over parameters alone
        new OwnSelectorStep(),

        // 2 to 4. The clicked button, more listed values, more required names
        new RankStep(),
        new SeveralOnOneKeyStep(),

        // 5. The required values that convert
        new ConversionStep(Compared.Required),

        // 6. Optional parameters, and the narrower type
        new ScoreStep(TieBreak.MoreSupplied),
        new NarrowerTypeStep(Compared.Required),
        new ScoreStep(TieBreak.FewerUnsupplied),

        // 7. The better Accept
        new ScoreStep(TieBreak.Accept),

        // 8. The closer value
        new ScoreStep(TieBreak.CloserValue),
        new ScoreStep(TieBreak.EarlierElement),

        // 9. A model's properties
        new ScoreStep(TieBreak.ModelProperties),

        // 10. The types of all other values
        new ConversionStep(Compared.All),
        new TypedValuesStep(),
        new NarrowerTypeStep(Compared.All),

        // 11. What is left of the framework's order and of Accept
        FrameworkScoreStep.Instance,
        new WildcardStep(),

        // 12. Conditions that imply the other's, then those that fit the request as it was written
        new StricterStep(),
        new LiteralStep(),
    ];
}
