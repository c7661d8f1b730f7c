using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>
/// How much of a request an action asks for. The button, the listed values, the names with a value and all names are the digits
/// of one number, so that the first difference decides a comparison. It is a range while part of the request is unknown.
/// </summary>
internal record struct Rank(Truth Holds, long Floor, long Ceiling)
{
    public const int MaxButton = (1 << 12) - 1;

    private const int Bits = 10;
    private const int MaxCount = (1 << Bits) - 1;
    private const int ButtonPlace = 3 * Bits;
    private const long Filled = 1L << Bits;

    /// <summary>The rank of an action without selectors, below that of any action whose selectors hold.</summary>
    public static Rank FallbackAction => new(Truth.Yes, 0, 0);

    public readonly bool IsCertain => Holds != Truth.Unknown && Floor == Ceiling;

    /// <summary>What an action has if it holds, before the request adds to it.</summary>
    public static Rank Of(int values, int filled, int names)
    {
        var rank = 1 + (Digit(values, 2) | Digit(filled, 1) | Digit(names, 0));
        return new Rank(Truth.Yes, rank, rank);
    }

    /// <summary>Counts a required name once more if it has a value.</summary>
    public void Fill(Truth hasValue)
    {
        Floor += hasValue == Truth.Yes ? Filled : 0;
        Ceiling += hasValue != Truth.No ? Filled : 0;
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
