namespace ActionSelectors;

/// <summary>App-wide settings for choosing among actions that share a URL.</summary>
public sealed class ActionSelectorOptions
{
    /// <summary>
    /// Whether <see cref="ParametersMatchAttribute"/> applies to each action that has no selector of its own and
    /// shares its URL and HTTP method with another. The default is <see langword="false"/>.
    /// </summary>
    public bool MatchParameters { get; set; }

    /// <summary>The answer when no action's selectors hold. The default is <see cref="NoMatchBehavior.NotFound"/>.</summary>
    public NoMatchBehavior NoMatch { get; set; }

    /// <summary>
    /// The largest form, in bytes, that routing reads for an action that has no request size limit. That read comes
    /// before authorization, so it is always bounded. The default is 128 MiB.
    /// </summary>
    public long MaxFormSize { get; set; } = 128 * 1024 * 1024;
}
