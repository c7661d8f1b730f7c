namespace ActionSelectors;

/// <summary>How a value that a selector lists is compared with the request's.</summary>
public enum ValueMatch
{
    /// <summary>The request's value is the listed one.</summary>
    Exact,

    /// <summary>The request's value starts with the listed one.</summary>
    Prefix,

    /// <summary>The request's value has the listed one somewhere in it.</summary>
    Contains,
}
