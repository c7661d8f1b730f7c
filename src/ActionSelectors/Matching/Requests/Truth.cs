namespace ActionSelectors.Matching.Requests;

/// <summary>Whether something holds. Ordered so that "and" is the lesser of two and "or" the greater.</summary>
internal enum Truth
{
    No,

    /// <summary>It depends on a body that is not read yet, or on what a CORS preflight does not show.</summary>
    Unknown,
    Yes,
}

internal static class Truths
{
    public static Truth Or(this Truth left, Truth right) => left > right ? left : right;

    public static Truth And(this Truth left, Truth right) => left < right ? left : right;

    public static Truth Of(bool holds) => holds ? Truth.Yes : Truth.No;
}
