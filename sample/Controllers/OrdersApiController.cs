namespace Sample.Controllers;

/// <summary>Web API 2 style overloads on one URL.</summary>
[ApiController, Route("api/orders"), ParametersMatch]
public sealed class OrdersApiController(OrderStore orders) : ControllerBase
{
    [HttpGet]
    public IEnumerable<Order> Get() => orders.All;

    [HttpGet]
    public IEnumerable<Order> Get(int page, int size) => orders.All.Skip((page - 1) * size).Take(size);

    [HttpGet]
    public IEnumerable<Order> Get(string customer) =>
        orders.All.Where(order => order.Customer.Contains(customer, StringComparison.OrdinalIgnoreCase));
}
