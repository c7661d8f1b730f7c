using System.ComponentModel.DataAnnotations;

namespace Sample.Models;

public sealed class OrderForm
{
    [Required, StringLength(60)]
    public string Customer { get; set; } = "";

    [Range(1, 999)]
    public int Quantity { get; set; }

    public IFormFile? Attachment { get; set; }
}
