using System.Globalization;

namespace ActionSelectors.Benchmarks;

internal static class Figures
{
    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    /// <summary>The median, and the range of the middle half.</summary>
    public static string WithSpread(List<double> values) => string.Create(
        CultureInfo.InvariantCulture, $"{Median(values):F2} ({Quantile(values, 0.25):F2} to {Quantile(values, 0.75):F2})");

    private static double Quantile(IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)Math.Round(share * (sorted.Count - 1))];
    }
}
