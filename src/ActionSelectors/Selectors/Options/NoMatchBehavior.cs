namespace ActionSelectors;

/// <summary>What a request gets when it reaches actions with selectors and none of them holds.</summary>
public enum NoMatchBehavior
{
    /// <summary>Routing goes on to lower-ranked routes and fallbacks, and ends in 404 if there are none.</summary>
    NotFound,

    /// <summary>
    /// 400 problem details that name what each action expects, in place of the 404 or of a <c>MapFallback*</c> endpoint.
    /// </summary>
    BadRequest,
}
