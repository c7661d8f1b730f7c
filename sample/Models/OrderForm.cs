using System.ComponentModel.DataAnnotations;

namespace Sample.Models;

public sealed class OrderForm
{
    [Required, StringLength(60)]
    public string? Customer { get; set; }

    public List<OrderLine> Lines { get; set; } = [];

    public IFormFile? Attachment { get; set; }

    public static OrderForm Of(Order order) => new() { Customer = order.Customer, Lines = [.. order.Lines] };

    public Order ApplyTo(Order order) => order with
    {
        Customer = Customer ?? "",
        Lines = Lines,
        Attachment = Attachment is { } file ? $"{file.FileName} ({file.Length} bytes)" : order.Attachment,
    };
}
