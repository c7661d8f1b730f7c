using System.Globalization;
using ActionSelectors.Matching.Bodies;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>Makes a request's text fit for a page or a log line.</summary>
internal static class SentText
{
    // JSON that is posted as a form is one long name.
    private const int MaxName = 40;
    private const int MaxValue = 200;

    public static List<string> NamesIn(IFormCollection form) => [.. form.Names().Distinct()];

    public static string OfName(string name) =>
        string.Concat(Shorten(name, MaxName).Select(c => IsUnprintable(c) ? '\uFFFD' : c));

    public static string OfValue(string value) => Shorten(value, MaxValue);

    /// <summary>What the names of a list's rows have in common.</summary>
    public static string WithoutDigits(string name) => string.Concat(name.Where(c => !char.IsAsciiDigit(c)));

    private static string Shorten(string text, int length) => text.Length > length ? text[..length] + "…" : text;

    private static bool IsUnprintable(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
