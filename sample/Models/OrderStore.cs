using System.Collections.Concurrent;

namespace Sample.Models;

/// <summary>The orders, in memory. A restart brings the first ones back.</summary>
public sealed class OrderStore
{
    private readonly ConcurrentDictionary<int, Order> _orders = new(new Order[]
    {
        new(1, "Harbour Joinery", 21, 12),
        new(2, "Northgate School", 11, 6) { IsFlagged = true },
        new(3, "Mill Lane Theatre", 22, 40),
        new(4, "Harbour Joinery", 12, 4) { Status = "Sent by courier" },
        new(5, "Café Zürich", 21, 2),
    }.ToDictionary(order => order.Id));

    public IEnumerable<Order> All => _orders.Values.OrderBy(order => order.Id);

    public Order Get(int id) => _orders.GetValueOrDefault(id) ?? throw new NotFoundException($"There is no order {id}.");

    public void Update(int id, Func<Order, Order> change)
    {
        Order current;
        do
        {
            current = Get(id);
        }
        while (!_orders.TryUpdate(id, change(current), current));
    }

    public void Delete(int id) => _orders.TryRemove(Get(id).Id, out _);
}
