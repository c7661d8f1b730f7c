using System.Globalization;

namespace Sample.Models;

/// <summary>Writes orders for other programs to read.</summary>
public static class OrderExport
{
    public static string AsText(IEnumerable<Order> orders) =>
        string.Join('\n', orders.Select(order => $"{order.Id}\t{order.Customer}\t{TotalOf(order)}"));

    public static string AsCsv(IEnumerable<Order> orders)
    {
        var rows = orders.Select(order => $"{order.Id},{Cell(order.Customer)},{Cell(order.Status)},{TotalOf(order)}\r\n");
        return "Order,Customer,Status,Total\r\n" + string.Concat(rows);
    }

    private static string TotalOf(Order order) => order.Total.ToString("F2", CultureInfo.InvariantCulture);

    private static string Cell(string text)
    {
        // A spreadsheet would run a cell that starts like a formula.
        var isFormula = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        var safe = isFormula ? "'" + text : text;
        return $"\"{safe.Replace("\"", "\"\"")}\"";
    }
}
