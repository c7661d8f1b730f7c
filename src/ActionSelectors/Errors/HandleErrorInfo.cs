namespace ActionSelectors;

/// <summary>The model of an error view.</summary>
/// <param name="exception">The exception.</param>
/// <param name="controllerName">The controller's name.</param>
/// <param name="actionName">The action's name.</param>
public sealed class HandleErrorInfo(Exception exception, string controllerName, string actionName)
{
    /// <summary>The exception. Its message may hold secrets, so think before showing it.</summary>
    public Exception Exception { get; } = exception ?? throw new ArgumentNullException(nameof(exception));

    /// <summary>The controller's name, without the suffix. Empty for a Razor Page.</summary>
    public string ControllerName { get; } = controllerName ?? throw new ArgumentNullException(nameof(controllerName));

    /// <summary>The action's name, or a Razor Page's path.</summary>
    public string ActionName { get; } = actionName ?? throw new ArgumentNullException(nameof(actionName));

    /// <summary>The id by which to find the request in logs and traces.</summary>
    public string? RequestId { get; init; }
}
