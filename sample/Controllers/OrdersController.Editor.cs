using Microsoft.AspNetCore.Authorization;

namespace Sample.Controllers;

// One editor: /Orders/Edit creates an order, and /Orders/Edit/3 changes one.
public sealed partial class OrdersController
{
    private const int UploadLimit = 5_000_000;

    [HttpGet]
    public IActionResult Edit(int? id) =>
        EditView(id, id is null ? new() { Lines = [NewLine()] } : OrderForm.Of(orders.Get(id.Value)));

    [HttpPost, ActionName("Edit"), Button("save", "save-continue"), RequestSizeLimit(UploadLimit), AllowAnonymous]
    public IActionResult Save(int? id, OrderForm form, [FromButton("save-continue")] bool stay) =>
        Store(id, form, "Open", stay ? "Edit" : "Index");

    [HttpPost, ActionName("Edit"), Button, RequestSizeLimit(UploadLimit), AllowAnonymous]
    public IActionResult SaveDraft(int? id, OrderForm form)
    {
        // A draft may lack its customer. The other rules hold.
        if (form.Customer is null)
        {
            ModelState.Remove(nameof(form.Customer));
        }

        return Store(id, form, "Draft", "Edit");
    }

    [HttpPost, ActionName("Edit"), Button, RequestSizeLimit(UploadLimit), AllowAnonymous]
    public IActionResult AddLine(int? id, OrderForm form) => WithLines(id, form, [.. form.Lines, NewLine()]);

    [HttpPost, ActionName("Edit"), Button("remove-", IsPrefix = true), RequestSizeLimit(UploadLimit), AllowAnonymous]
    public IActionResult RemoveLine(int? id, OrderForm form, [FromButton] int? line) =>
        WithLines(id, form, [.. form.Lines.Where((_, index) => index != line)]);

    [HttpPost, ActionName("Edit"), Button, AuthorizeUsers("manager")]
    public IActionResult Delete(int id)
    {
        orders.Delete(id);
        return RedirectToAction("Index", new { id = "" });
    }

    [HttpPost, ActionName("Edit"), Button, AllowAnonymous]
    public IActionResult Cancel() => RedirectToAction("Index", new { id = "" });

    private static OrderLine NewLine() => new(Item.All[0].Id, 1);

    private IActionResult Store(int? id, OrderForm form, string status, string next) => ModelState.IsValid
        ? Change(id ?? orders.Add(), order => form.ApplyTo(order) with { Status = status }, next)
        : EditView(id, form);

    private ViewResult WithLines(int? id, OrderForm form, List<OrderLine> lines)
    {
        // Otherwise the inputs show the posted values, at their old positions.
        ModelState.Clear();
        form.Lines = lines;
        return EditView(id, form);
    }

    private ViewResult EditView(int? id, OrderForm form)
    {
        // A page cannot fill in a file input.
        if (form.Attachment is not null)
        {
            ModelState.AddModelError(nameof(form.Attachment), "Choose the attachment again.");
        }

        ViewData["Order"] = id is null ? null : orders.Get(id.Value);
        return View("Edit", form);
    }
}
