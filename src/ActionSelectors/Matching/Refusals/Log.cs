using Microsoft.Extensions.Logging;

namespace ActionSelectors.Matching.Refusals;

/// <summary>Selection's log lines. They carry declared names only, never text from the request.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Debug, "Selected {Action}.")]
    public static partial void Matched(ILogger logger, string action);

    [LoggerMessage(2, LogLevel.Information, "No action's selectors hold: {Candidates}.")]
    public static partial void NoMatch(ILogger logger, string candidates);

    [LoggerMessage(3, LogLevel.Information, "The request fits several actions equally, so none runs: {Candidates}.")]
    public static partial void Tie(ILogger logger, string candidates);

    [LoggerMessage(4, LogLevel.Information, "The {Body} was refused with {StatusCode}, so none of {Candidates} runs. {Reason}")]
    public static partial void UnreadableForm(ILogger logger, string body, int statusCode, string candidates, string reason);

    [LoggerMessage(6, LogLevel.Warning,
        "A selector blocked a thread to read a request's body, so slow clients can starve the thread pool. "
        + "Call AddActionSelectors() and use endpoint routing to read it asynchronously.")]
    public static partial void BlockingFormRead(ILogger logger);

    [LoggerMessage(7, LogLevel.Warning,
        "{Action} and {Rival} share a URL and have identical conditions ({Conditions}), so a request for them gets 400 unless "
        + "another constraint separates them. Give one a different selector, route or HTTP method.")]
    public static partial void IdenticalConditions(ILogger logger, string action, string rival, string conditions);

    [LoggerMessage(8, LogLevel.Warning,
        "{Action} can never win: {Rival} takes every request for it and ranks at least as high, unless another constraint "
        + "separates them. {Cure}")]
    public static partial void NeverWins(ILogger logger, string action, string rival, string cure);

    [LoggerMessage(9, LogLevel.Debug, "Selected {Action}, since {Candidates}.")]
    public static partial void FellBack(ILogger logger, string action, string candidates);

    [LoggerMessage(10, LogLevel.Warning, "{Attribute} on {Place} has no effect. {Cure}")]
    public static partial void NoEffect(ILogger logger, string attribute, string place, string cure);


    [LoggerMessage(11, LogLevel.Warning,
        "{Action} has a URL of its own, so clicks in a form that posts to another action never reach it. "
        + "Add [ActionName] with the name of the form's action.")]
    public static partial void OwnUrl(ILogger logger, string action);

    [LoggerMessage(12, LogLevel.Warning,
        "{Action} loses requests that its selectors match: {Other} goes first, since it names a {Preference}. "
        + "Give both the same {Preference}, or give the second a selector.")]
    public static partial void Outranked(ILogger logger, string action, string other, string preference);
}
