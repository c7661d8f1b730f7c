namespace Sample.Models;

public sealed record Order(int Id, string Customer, int ItemId, int Quantity)
{
    public string Status { get; init; } = "Open";

    public bool IsFlagged { get; init; }

    public int Discount { get; init; }

    public string? Note { get; init; }

    public string? Attachment { get; init; }

    public Item Item => Item.All.Single(item => item.Id == ItemId);

    public decimal Total => Item.Price * Quantity * (100 - Discount) / 100;
}
