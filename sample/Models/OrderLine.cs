using System.ComponentModel.DataAnnotations;

namespace Sample.Models;

public sealed record OrderLine(int ItemId, [Range(1, 999)] int Quantity) : IValidatableObject
{
    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Item.All.Any(item => item.Id == ItemId) ? [] : [new($"There is no item {ItemId}.", [nameof(ItemId)])];
}
