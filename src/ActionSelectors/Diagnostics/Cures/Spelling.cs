namespace ActionSelectors.Diagnostics.Cures;

internal static class Spelling
{
    /// <summary>Whether one slip, or two in a longer name, would turn one name into the other.</summary>
    public static bool IsNear(string sent, string expected)
    {
        var allowed = expected.Length switch
        {
            < 3 => 0,
            < 6 => 1,
            _ => 2,
        };
        return IsWithin(sent.ToUpperInvariant(), expected.ToUpperInvariant(), allowed);
    }

    // A slip is a wrong, extra or missing letter, or two that are swapped.
    private static bool IsWithin(ReadOnlySpan<char> left, ReadOnlySpan<char> right, int slips)
    {
        var same = left.CommonPrefixLength(right);
        left = left[same..];
        right = right[same..];
        if (left.IsEmpty || right.IsEmpty)
        {
            return left.Length + right.Length <= slips;
        }

        if (slips == 0)
        {
            return false;
        }

        var isSwap = left.Length > 1 && right.Length > 1 && left[0] == right[1] && left[1] == right[0];
        return (isSwap && IsWithin(left[2..], right[2..], slips - 1))
            || IsWithin(left[1..], right[1..], slips - 1)
            || IsWithin(left[1..], right, slips - 1)
            || IsWithin(left, right[1..], slips - 1);
    }
}
