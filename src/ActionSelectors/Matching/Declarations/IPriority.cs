namespace ActionSelectors.Matching.Declarations;

/// <summary>
/// Endpoint metadata that states which action wins. It reaches routing by the same ways as a selector, but declares no condition.
/// </summary>
internal interface IPriority : ISelector
{
    int Priority { get; }
}
