using ActionSelectors.Diagnostics.Cures;

namespace ActionSelectors.TagHelpers;

/// <summary>An element with <c>asp-button</c>.</summary>
/// <param name="View">The path of the view that has it.</param>
/// <param name="Element">Its attributes.</param>
internal sealed record RenderedButton(string View, RenderedElement Element)
{
    public SentField Click { get; } = Element.ToField();

    /// <summary>How messages name it.</summary>
    public string Title => $"asp-button=\"{Click.Name}\" in {View}";
}
