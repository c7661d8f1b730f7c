using System.Collections.Concurrent;

namespace Sample.Models;

/// <summary>The orders, in memory. A restart brings the first ones back.</summary>
public sealed class OrderStore
{
    private readonly ConcurrentDictionary<int, Order> _orders = new(new Order[]
    {
        new(1, "Harbour Joinery", [new(21, 12)]),
        new(2, "Northgate School", [new(11, 6)]) { IsFlagged = true },
        new(3, "Mill Lane Theatre", [new(22, 40)]),
        new(4, "Harbour Joinery", [new(12, 4)]) { Status = "Sent by courier" },
        new(5, "Café Zürich", [new(21, 2)]),
    }.ToDictionary(order => order.Id));

    private int _lastId = 5;

    public IEnumerable<Order> All => _orders.Values.OrderBy(order => order.Id);

    public Order Get(int id) => _orders.GetValueOrDefault(id) ?? throw new NotFoundException($"There is no order {id}.");

    public int Add()
    {
        var id = Interlocked.Increment(ref _lastId);
        _orders[id] = new(id, "", []) { Status = "Draft" };
        return id;
    }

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
