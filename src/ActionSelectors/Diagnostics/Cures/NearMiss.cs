using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>What counts as a mistyped name or value, for <c>asp-button</c>, the log, the page and startup alike.</summary>
internal static class NearMiss
{
    // Among shorter names, each is one slip from many others.
    private const int MinLength = 3;

    /// <summary>Whether one letter was added, dropped, changed or swapped. Step2 is no slip for Step1.</summary>
    public static bool IsSlip(string sent, string declared)
    {
        var mayBeSlip = declared.Length >= MinLength && Math.Abs(sent.Length - declared.Length) <= 1;
        return mayBeSlip && DiffersOnce(sent.ToUpperInvariant(), declared.ToUpperInvariant()) && !AreNumbered(sent, declared);
    }

    /// <summary>Whether a name ends as a prefix does, like <c>remove-</c>.</summary>
    public static bool LooksLikePrefix(string name) => !char.IsLetterOrDigit(name[^1]);

    /// <returns>The mistake and its cure, or <see langword="null"/>. It quotes no value, which may be secret.</returns>
    public static string? Of(SentField sent, IEnumerable<Field> declared)
    {
        var causes = declared.Select(field => Of(sent, field)).OfType<string>().Distinct().Take(2).ToList();
        return causes.Count > 1
            ? $"The request has '{SentText.OfName(sent.Name)}', which is nearly what several actions expect."
            : causes.FirstOrDefault();
    }

    private static string? Of(SentField sent, Field field)
    {
        if (field.HasName(sent.Name))
        {
            var isNearValue = sent.Value is { } value && field.Values?.Listed.Any(listed => IsSlip(value, listed)) == true;
            return field.IsButton && isNearValue
                ? $"The value of '{SentText.OfName(sent.Name)}' is nearly the Value of a [Button]. Correct one of the two."
                : null;
        }

        if (field.IsButton && LooksLikePrefix(field.Name) && sent.Name.StartsWith(field.Name, StringComparison.OrdinalIgnoreCase))
        {
            return $"The request has '{SentText.OfName(sent.Name)}', but the button '{field.Name}' is a whole name. "
                + "Set IsPrefix = true.";
        }

        if (field.IsPrefix ? StartsWithSlip(sent.Name, field.Name) : IsSlip(sent.Name, field.Name))
        {
            return $"The request has '{SentText.OfName(sent.Name)}', where an action expects '{field.Name}'. "
                + "Correct one of the two names.";
        }

        var isNameAsValue =
            field is { IsButton: true, Values: null } && field.Name.Equals(sent.Value, StringComparison.OrdinalIgnoreCase);
        return isNameAsValue
            ? $"The value of '{SentText.OfName(sent.Name)}' is the name of a button, but [Button] looks at names. Make it the "
                + "button's name, or give [Button] this name and a Value."
            : null;
    }

    // A prefix does not end between two letters, so "rowCount" is no slip for "row-".
    private static bool StartsWithSlip(string name, string prefix)
    {
        for (var length = Math.Max(prefix.Length - 1, 1); length <= prefix.Length + 1 && length < name.Length; length++)
        {
            var isInWord = char.IsLetter(name[length - 1]) && char.IsLetter(name[length]);
            if (!isInWord && IsSlip(name[..length], prefix))
            {
                return true;
            }
        }

        return false;
    }

    private static bool DiffersOnce(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        var same = left.CommonPrefixLength(right);
        left = left[same..];
        right = right[same..];
        if (left.IsEmpty || right.IsEmpty)
        {
            return left.Length + right.Length == 1;
        }

        var isSwapped = left.Length > 1 && right.Length > 1 && left[0] == right[1] && left[1] == right[0];
        return (isSwapped && left[2..].SequenceEqual(right[2..]))
            || left[1..].SequenceEqual(right[1..])
            || left[1..].SequenceEqual(right)
            || left.SequenceEqual(right[1..]);
    }

    private static bool AreNumbered(string left, string right) =>
        SentText.WithoutDigits(left).Equals(SentText.WithoutDigits(right), StringComparison.OrdinalIgnoreCase);
}
