using Microsoft.Extensions.Logging;

namespace ActionSelectors.Matching.Refusals;

/// <summary>Selection's log lines. They carry declared names only, never text from the request.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Debug, "Selected {Action}.")]
    public static partial void Matched(ILogger logger, string action);

    [LoggerMessage(2, LogLevel.Information, "No action's selectors hold: {Candidates}.")]
    public static partial void NoMatch(ILogger logger, string candidates);

    [LoggerMessage(3, LogLevel.Information, "The request fits several actions equally, so none runs: {Candidates}.{Advice}")]
    public static partial void Tie(ILogger logger, string candidates, string advice);

    [LoggerMessage(4, LogLevel.Information, "The {Body} was refused with {StatusCode}, so none of {Candidates} runs. {Reason}")]
    public static partial void UnreadableForm(ILogger logger, string body, int statusCode, string candidates, string reason);

    [LoggerMessage(6, LogLevel.Warning,
        "A selector blocked a thread to read a request's body, so slow clients can starve the thread pool. "
        + "Call AddActionSelectors() and use endpoint routing to read it asynchronously.")]
    public static partial void BlockingFormRead(ILogger logger);

    [LoggerMessage(9, LogLevel.Debug, "Selected {Action}, since {Candidates}.")]
    public static partial void FellBack(ILogger logger, string action, string candidates);


    [LoggerMessage(20, LogLevel.Information, "The request fits the types of no overload, so none runs. {Reason}")]
    public static partial void NoTypeFits(ILogger logger, string reason);
}
