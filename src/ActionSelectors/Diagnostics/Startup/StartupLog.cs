using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>The log lines of the startup rules. Selection logs in the same category, with other event ids.</summary>
internal static partial class StartupLog
{
    [LoggerMessage(7, LogLevel.Warning,
        "{Action} and {Rival} share a URL and have identical conditions ({Conditions}), so a request for them gets 400 unless "
        + "another constraint separates them. Give one a different selector, route or HTTP method.")]
    public static partial void IdenticalConditions(ILogger logger, string action, string rival, string conditions);

    [LoggerMessage(8, LogLevel.Warning,
        "{Action} can never win: {Rival} takes every request for it and ranks at least as high, unless another constraint "
        + "separates them. {Cure}")]
    public static partial void NeverWins(ILogger logger, string action, string rival, string cure);

    [LoggerMessage(10, LogLevel.Warning, "{Attribute} on {Place} has no effect. {Cure}")]
    public static partial void NoEffect(ILogger logger, string attribute, string place, string cure);

    [LoggerMessage(11, LogLevel.Warning,
        "{Action} has a URL of its own, so clicks in a form that posts to another action never reach it. "
        + "Add [ActionName] with the name of the form's action, or with its own name if formaction leads to it.")]
    public static partial void OwnUrl(ILogger logger, string action);

    [LoggerMessage(12, LogLevel.Warning,
        "{Action} loses requests that its selectors match: {Other} goes first, since it names a {Preference}. "
        + "Give both the same {Preference}, or give the second a selector.")]
    public static partial void Outranked(ILogger logger, string action, string other, string preference);

    [LoggerMessage(13, LogLevel.Warning,
        "{Action} is alone on its URL, and its [ActionName(\"{Name}\")] is nearly that of another action. "
        + "If its button is in that action's form, write \"{Meant}\".")]
    public static partial void MisspelledActionName(ILogger logger, string action, string name, string meant);

    [LoggerMessage(14, LogLevel.Warning,
        "{Action} names no HTTP method, unlike {Other}. So a GET link can run it, and posts go to the other first. {Cure}")]
    public static partial void MissingMethod(ILogger logger, string action, string other, string cure);

    [LoggerMessage(15, LogLevel.Warning,
        "{Action} runs without {Protection}, which {Other} on the same URL needs. The client chooses between them. {Cure}")]
    public static partial void UnevenProtection(ILogger logger, string action, string protection, string other, string cure);

    [LoggerMessage(16, LogLevel.Warning,
        "{Action} takes {Button}, but {Other} binds the {Kind} '{Property}'. An input for it is sent with every click, and "
        + "counts as that button. Rename the button.")]
    public static partial void ButtonIsProperty(
        ILogger logger, string action, string button, string other, string kind, string property);

    [LoggerMessage(17, LogLevel.Warning,
        "[FromButton] on parameter '{Parameter}' of {Action} gets the button's name, and '{Button}' does not convert to its "
        + "type. {Cure}")]
    public static partial void ClickDoesNotConvert(ILogger logger, string parameter, string action, string button, string cure);

    [LoggerMessage(21, LogLevel.Warning, "{Action} and {Rival} share a URL and differ only in {Difference}")]
    public static partial void NearlyIdentical(ILogger logger, string action, string rival, string difference);

    [LoggerMessage(22, LogLevel.Warning, "[JsonValue] on {Action} {Fault}. {Cure}.")]
    public static partial void DoubtfulPath(ILogger logger, string action, string fault, string cure);

    [LoggerMessage(23, LogLevel.Error, "{Fault} Until then, requests for that URL and HTTP method fail.")]
    public static partial void MisdeclaredHandler(ILogger logger, string fault);

    [LoggerMessage(24, LogLevel.Warning,
        "{Action} needs no role or policy, unlike its page {Page}. So whoever is refused the page can still post its button. "
        + "Give it the page's attribute. If that is meant, put [Authorize] or [AllowAnonymous] on its method.")]
    public static partial void WeakerThanPage(ILogger logger, string action, string page);
}
