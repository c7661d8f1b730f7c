using System.ComponentModel.DataAnnotations;

namespace Sample.Models;

public sealed class OrderForm
{
    [Required, StringLength(60)]
    public string Customer { get; set; } = "";

    [Range(1, 999)]
    public int Quantity { get; set; }

    public IFormFile? Attachment { get; set; }

    public Order ApplyTo(Order order) => order with
    {
        Customer = Customer,
        Quantity = Quantity,
        Attachment = Attachment is { } file ? $"{file.FileName} ({file.Length} bytes)" : order.Attachment,
    };
}
