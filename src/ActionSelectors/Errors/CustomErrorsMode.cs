namespace ActionSelectors;

/// <summary>Which requests <see cref="HandleErrorAttribute"/> acts on, as web.config's <c>customErrors</c> had it.</summary>
public enum CustomErrorsMode
{
    /// <summary>All of them.</summary>
    On,

    /// <summary>None: exceptions pass on to the middleware, such as the developer exception page.</summary>
    Off,

    /// <summary>All but those from the server's own machine.</summary>
    RemoteOnly,
}
