namespace Sample.Models;

public sealed record Item(int Id, string Parent, string Name, decimal Price)
{
    public static IReadOnlyList<Item> All { get; } =
    [
        new(11, "tools", "saw", 24.50m),
        new(12, "tools", "chisel", 13.00m),
        new(21, "timber", "oak", 61.20m),
        new(22, "timber", "pine", 17.80m),
    ];

    public static Item Get(int id) => All.Single(item => item.Id == id);
}
