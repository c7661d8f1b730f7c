namespace ActionSelectors.Matching;

/// <summary>The ranking rules, packed into one number so that the first difference decides a comparison.</summary>
internal static class Rank
{
    /// <summary>The rank of an action without selectors, below that of any action whose selectors hold.</summary>
    public const long Plain = 0;

    public const int Max = (1 << Bits) - 1;

    private const int Bits = 12;

    public static long Of(int button, int values, int names, int supplied, int unsupplied) =>
        1 + (Digit(button, 4) | Digit(values, 3) | Digit(names, 2) | Digit(supplied, 1) | Digit(Max - unsupplied, 0));

    private static long Digit(int count, int place) => (long)Math.Clamp(count, 0, Max) << (place * Bits);
}

/// <summary>The parts of a rank that depend on the request.</summary>
internal struct Tally
{
    public int Button;
    public int Supplied;
    public int MaybeSupplied;
}

/// <summary>How an action fares on a request. Its rank is a range while part of the request is unknown.</summary>
internal readonly record struct Standing(Truth Holds, long Floor, long Ceiling)
{
    public static Standing Plain => new(Truth.Yes, Rank.Plain, Rank.Plain);

    public bool IsCertain => Holds != Truth.Unknown && Floor == Ceiling;
}
