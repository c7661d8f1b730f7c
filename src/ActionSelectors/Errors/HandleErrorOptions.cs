namespace ActionSelectors;

/// <summary>
/// Settings for every <see cref="HandleErrorAttribute"/>. They bind from configuration, and follow its changes.
/// </summary>
public sealed class HandleErrorOptions
{
    /// <summary>Which requests get error views. The default is <see cref="CustomErrorsMode.On"/>.</summary>
    public CustomErrorsMode CustomErrors { get; set; }
}
