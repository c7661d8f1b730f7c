using ActionSelectors.Common;

namespace ActionSelectors.Matching.Requests;

/// <summary>The values that a field may have.</summary>
/// <param name="Listed">The values that were declared.</param>
/// <param name="Match">How they are compared.</param>
/// <param name="Comparison">Whether case counts.</param>
/// <param name="Custom">A subclass's own test, which replaces the comparison.</param>
internal sealed record ValueList(
    string[] Listed,
    ValueMatch Match = ValueMatch.Exact,
    StringComparison Comparison = StringComparison.OrdinalIgnoreCase,
    Func<string, bool>? Custom = null)
{
    // Each looser way of matching costs more than any number of closer ones.
    private const long PrefixCost = 1L << 24;
    private const long ContainsCost = 1L << 36;
    private const long CustomCost = 1L << 48;

    /// <summary>The values, if they are all that fit. Otherwise none.</summary>
    public string[] Exhaustive => Match == ValueMatch.Exact && Custom is null ? Listed : [];

    /// <returns>How loosely the value fits, where zero is exactly, or <see langword="null"/> if it does not.</returns>
    public long? Distance(ReadOnlySpan<char> value)
    {
        if (Custom is not null)
        {
            return Custom(value.ToString()) ? CustomCost : null;
        }

        long? best = null;
        foreach (var listed in Listed)
        {
            switch (Match)
            {
                case ValueMatch.Exact when value.Equals(listed, Comparison):
                    return 0;
                case ValueMatch.Contains when value.Contains(listed, Comparison):
                    return ContainsCost;
                case ValueMatch.Prefix when value.StartsWith(listed, Comparison):
                    best = Math.Min(best ?? long.MaxValue, PrefixCost - listed.Length);
                    break;
            }
        }

        return best;
    }

    /// <summary>Whether the answer for a longer value can depend on more than that many of its first characters.</summary>
    public bool LooksPast(int length) =>
        Custom is not null || Match == ValueMatch.Contains || Listed.Any(value => value.Length >= length);

    /// <summary>Whether every value that fits <paramref name="other"/> fits these too.</summary>
    public bool Covers(ValueList other)
    {
        if (Custom is not null || other.Custom is not null)
        {
            // Attributes are equal if they have the same type and the same fields.
            return Equals(Custom?.Target, other.Custom?.Target);
        }

        var isAsLoose = Match >= other.Match;
        var coversCase = Comparison == StringComparison.OrdinalIgnoreCase || other.Comparison == StringComparison.Ordinal;
        return isAsLoose && coversCase && other.Listed.All(this, static (value, self) => self.Distance(value) is not null);
    }

    /// <param name="showValues">False for text that a client may see or cause: a declared value can be a secret.</param>
    public string Describe(bool showValues)
    {
        if (Custom is not null)
        {
            return showValues ? $"with a value that {Custom.Target!.GetType().Name} accepts" : "with an accepted value";
        }

        var verb = Match switch
        {
            ValueMatch.Prefix => "starting with",
            ValueMatch.Contains => "containing",
            _ => showValues ? "set to" : "with",
        };
        var values = showValues ? string.Join(" or ", Listed.Select(value => $"'{value}'")) : "a listed value";
        return $"{verb} {values}";
    }
}
