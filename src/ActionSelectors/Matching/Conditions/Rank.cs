using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>
/// How an action fares on a request. The first four ranking steps are the digits of one number, so that the first difference
/// decides a comparison. It is a range while part of the request is unknown.
/// </summary>
internal record struct Rank(Truth Holds, long Floor, long Ceiling)
{
    public const int MaxButton = (1 << 12) - 1;
    public const int MaxCount = (1 << Bits) - 1;

    /// <summary>What a name adds by having a value.</summary>
    public const long Filled = 1L << (3 * Bits);

    /// <summary>What an optional parameter adds by being supplied: one more supplied, and one fewer left over.</summary>
    public const long Supplied = (1L << Bits) + 1;

    private const int Bits = 10;
    private const int ButtonPlace = 5 * Bits;

    /// <summary>The rank of an action without selectors, below that of any action whose selectors hold.</summary>
    public static Rank Plain => new(Truth.Yes, 0, 0);

    public readonly bool IsCertain => Holds != Truth.Unknown && Floor == Ceiling;

    /// <summary>The most that it can have in the first three steps, which leave out optional parameters.</summary>
    public readonly long RequiredPart => (Ceiling - 1) >> (2 * Bits);

    /// <summary>What an action has if it holds, before the request adds to it.</summary>
    public static Rank Of(int values, int filled, int names, int optionals)
    {
        var rank = 1 + (Digit(values, 4) | Digit(filled, 3) | Digit(names, 2) | Digit(MaxCount - optionals, 0));
        return new Rank(Truth.Yes, rank, rank);
    }

    public void Add(Truth earned, long weight)
    {
        Floor += earned == Truth.Yes ? weight : 0;
        Ceiling += earned != Truth.No ? weight : 0;
    }

    /// <summary>Of several buttons, the strongest counts.</summary>
    public void Click(int weakest, int strongest)
    {
        Floor = WithButton(Floor, weakest);
        Ceiling = WithButton(Ceiling, strongest);
    }

    private static long WithButton(long rank, int strength)
    {
        var gain = Math.Max(strength - (rank >> ButtonPlace), 0);
        return rank + (gain << ButtonPlace);
    }

    private static long Digit(int count, int place) => (long)Math.Clamp(count, 0, MaxCount) << (place * Bits);
}
