namespace ActionSelectors.Matching.Conditions;

/// <summary>The ranking steps in which each condition adds to its action's score. They run only for tied actions.</summary>
internal enum TieBreak
{
    MoreSupplied,
    FewerUnsupplied,
    Accept,
    CloserValue,
    EarlierElement,
    ModelProperties,
}
