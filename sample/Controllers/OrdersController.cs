using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Authorization;

namespace Sample.Controllers;

// Anyone may edit, and only the manager may delete or approve.
// An action without [AllowAnonymous] beside Delete would get a warning.
[HandleError<NotFoundException>(View = "NotFound", StatusCode = 404)]
public sealed partial class OrdersController(OrderStore orders) : Controller
{
    // The list: one URL, told apart by the query string, headers and the clicked button.

    [HttpGet]
    public IActionResult Index() => View(orders.All);

    [HttpGet, ActionName("Index"), RequireParameter("customer", "minimum", Mode = MatchMode.Any, AllowEmpty = false)]
    public IActionResult Search(string? customer, int? minimum)
    {
        var ofCustomer = orders.All.Where(order => order.Customer.Contains(customer ?? "", StringComparison.OrdinalIgnoreCase));
        return View(ofCustomer.Where(order => order.Total >= (minimum ?? 0)));
    }

    [HttpGet, ActionName("Index"), QueryValue("format", "text")]
    public IActionResult Export() => Content(OrderExport.AsText(orders.All));

    [HttpGet, ActionName("Index"), AcceptHeader("text/csv")]
    public IActionResult Csv() => Content(OrderExport.AsCsv(orders.All), "text/csv; charset=utf-8");

    [HttpGet, ActionName("Index"), HeaderValue("X-Requested-With", "fetch")]
    public IActionResult Rows() => PartialView("_Rows", orders.All);

    [HttpPost, ActionName("Index"), Button("flag-", IsPrefix = true), AllowAnonymous]
    public IActionResult Flag([FromButton] int id) => Change(id, order => order with { IsFlagged = !order.IsFlagged }, "Index");

    [HttpPost, ActionName("Index"), Button("delete-", IsPrefix = true), AuthorizeUsers("manager")]
    public IActionResult DeleteRow([FromButton] int id) => Delete(id);

    [HttpPost, ActionName("Index"), Button, AllowAnonymous]
    public IActionResult FlagSelected(int[] ids)
    {
        foreach (var order in orders.All.Where(order => ids.Contains(order.Id)))
        {
            orders.Update(order.Id, current => current with { IsFlagged = true });
        }

        return RedirectToAction("Index");
    }

    // One order: the view hides these two buttons from other roles, and the actions refuse them.

    [HttpPost, ActionName("Edit"), Button, Authorize(Roles = "Approver")]
    public IActionResult Approve(int id) => Change(id, order => order with { Status = "Approved" }, "Edit");

    [HttpPost, ActionName("Edit"), Button, Authorize(Roles = "Approver")]
    public IActionResult Reject(int id, [Required, StringLength(200)] string reason) =>
        Change(id, order => order with { Status = "Rejected", Note = reason }, "Edit");

    // Two small forms post to the same URL, and their fields tell them apart.

    [HttpPost, ActionName("Edit"), ParametersMatch, AllowAnonymous]
    public IActionResult AddNote([RouteValue] int id, [FormValue, StringLength(200)] string note) =>
        Change(id, order => order with { Note = note }, "Edit");

    [HttpPost, ActionName("Edit"), ParametersMatch, AllowAnonymous]
    public IActionResult GiveDiscount([RouteValue] int id, [FormValue, Range(0, 50)] int percent) =>
        Change(id, order => order with { Discount = percent }, "Edit");

    // A radio button picks the action.

    [HttpPost, ActionName("Edit"), FormValue("delivery", "courier", "post"), AllowAnonymous]
    public IActionResult Send(int id, string delivery) =>
        Change(id, order => order with { Status = $"Sent by {delivery}" }, "Edit");

    [HttpPost, ActionName("Edit"), FormValue("delivery", "pickup"), AllowAnonymous]
    public IActionResult HoldForPickup(int id) => Change(id, order => order with { Status = "Ready for pickup" }, "Edit");

    [HttpGet]
    public IActionResult Report() => throw new InvalidOperationException("The report always fails, to show the error view.");

    [HttpGet]
    public IActionResult Carrier() => View();

    private IActionResult Change(int id, Func<Order, Order> change, string next)
    {
        if (!ModelState.IsValid)
        {
            return EditView(id, OrderForm.Of(orders.Get(id)));
        }

        orders.Update(id, change);
        return RedirectToAction(next, new { id = next == "Edit" ? id : (int?)null });
    }
}
