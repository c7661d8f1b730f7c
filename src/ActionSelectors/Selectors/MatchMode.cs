namespace ActionSelectors;

/// <summary>How many of a selector's names the request must carry.</summary>
public enum MatchMode
{
    /// <summary>Every name is present.</summary>
    All,

    /// <summary>At least one name is present.</summary>
    Any,

    /// <summary>No name is present.</summary>
    None,
}
