using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics;

/// <summary>Selection's log lines. They carry declared names only, never text from the request.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Debug, "Selected {Action}.")]
    public static partial void Matched(ILogger logger, string action);

    [LoggerMessage(2, LogLevel.Information, "No action's selectors hold: {Candidates}.")]
    public static partial void NoMatch(ILogger logger, string candidates);

    [LoggerMessage(3, LogLevel.Information, "The request fits several actions equally, so none runs: {Candidates}.")]
    public static partial void Tie(ILogger logger, string candidates);

    [LoggerMessage(4, LogLevel.Information, "The form was refused with {StatusCode}, so none of {Candidates} runs. {Reason}")]
    public static partial void UnreadableForm(ILogger logger, int statusCode, string candidates, string reason);

    [LoggerMessage(5, LogLevel.Information,
        "A CORS preflight cannot tell {Candidates} apart, and their policies differ. It gets only what all of them allow.")]
    public static partial void MixedCorsPolicies(ILogger logger, string candidates);

    [LoggerMessage(6, LogLevel.Warning,
        "A selector blocked a thread to read a form, so slow clients can starve the thread pool. "
        + "Call AddActionSelectors() and use endpoint routing to read forms asynchronously.")]
    public static partial void BlockingFormRead(ILogger logger);

    [LoggerMessage(7, LogLevel.Warning,
        "{Action} and {Rival} share a URL and have identical conditions ({Conditions}), so a request for them gets 400 unless "
        + "another constraint separates them. Give one a different selector, route or HTTP method.")]
    public static partial void IdenticalConditions(ILogger logger, string action, string rival, string conditions);

    [LoggerMessage(8, LogLevel.Warning,
        "{Action} can never win: {Rival} takes every request for it and ranks at least as high, unless another constraint "
        + "separates them. {Cure}")]
    public static partial void NeverWins(ILogger logger, string action, string rival, string cure);
}
