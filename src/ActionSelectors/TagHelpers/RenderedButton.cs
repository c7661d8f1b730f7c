using Microsoft.Extensions.Primitives;

namespace ActionSelectors.TagHelpers;

/// <summary>An element with <c>asp-button</c>.</summary>
/// <param name="Name">Its name.</param>
/// <param name="View">The path of the view that has it.</param>
/// <param name="Element">Its other attributes.</param>
internal sealed record RenderedButton(string Name, string View, RenderedElement Element)
{
    /// <summary>Whether a click on it sends its form. Any other element is sent by a script, or with another button.</summary>
    public bool Submits => Element.Tag.Equals("button", StringComparison.OrdinalIgnoreCase)
        ? !IsOfType("button") && !IsOfType("reset")
        : IsOfType("submit") || IsOfType("image");

    /// <summary>What a click on it adds to the form.</summary>
    public Dictionary<string, StringValues> Fields => IsOfType("image")
        ? new(StringComparer.OrdinalIgnoreCase) { [$"{Name}.x"] = "0", [$"{Name}.y"] = "0" }
        : new(StringComparer.OrdinalIgnoreCase) { [Name] = Element["value"] ?? "" };

    private bool IsOfType(string type) => type.Equals(Element["type"], StringComparison.OrdinalIgnoreCase);
}
