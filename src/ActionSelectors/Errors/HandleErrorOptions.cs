namespace ActionSelectors;

/// <summary>
/// Settings for every <see cref="HandleErrorAttribute"/>. They bind from configuration, and follow its changes.
/// </summary>
public sealed class HandleErrorOptions
{
    /// <summary>Which requests get error views. The default is <see cref="CustomErrorsMode.On"/>.</summary>
    public CustomErrorsMode CustomErrors { get; set; }

    /// <summary>
    /// Whether the app's <c>IExceptionHandler</c> services and its <c>StatusCodeSelector</c> are asked before an attribute
    /// whose type is <see cref="Exception"/>. The default is <see langword="false"/>.
    /// </summary>
    public bool PreferExceptionHandlers { get; set; }
}
