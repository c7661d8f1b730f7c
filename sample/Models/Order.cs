namespace Sample.Models;

public sealed record Order(int Id, string Customer, IReadOnlyList<OrderLine> Lines)
{
    public string Status { get; init; } = "Open";

    public bool IsFlagged { get; init; }

    public int Discount { get; init; }

    public string? Note { get; init; }

    public string? Attachment { get; init; }

    public string Summary => string.Join(", ", Lines.Select(line => $"{line.Quantity} × {Item.Get(line.ItemId).Name}"));

    public decimal Total => Lines.Sum(line => Item.Get(line.ItemId).Price * line.Quantity) * (100 - Discount) / 100;
}
