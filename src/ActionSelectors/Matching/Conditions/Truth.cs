namespace ActionSelectors.Matching;

/// <summary>Whether something holds. Ordered so that "and" is the lesser of two and "or" the greater.</summary>
internal enum Truth
{
    No,

    /// <summary>It depends on a form that is not read yet, or on what a CORS preflight does not show.</summary>
    Unknown,
    Yes,
}
