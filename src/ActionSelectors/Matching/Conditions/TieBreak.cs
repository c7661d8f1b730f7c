namespace ActionSelectors.Matching.Conditions;

/// <summary>The ranking steps after the fourth, in order. They are worked out only for actions that are still tied.</summary>
internal enum TieBreak
{
    Accept,
    CloserValue,
    EarlierElement,
    ModelProperties,
    Conversion,
    TypedParameters,
}
