namespace ActionSelectors.Matching.Declarations;

/// <summary>Endpoint metadata that declares conditions.</summary>
internal interface ISelector
{
    /// <summary>Whether, on a controller, it leaves alone an action that has selectors of its own or no overload.</summary>
    bool IsDefault { get; }

    void Declare(ConditionSetBuilder conditions);
}
