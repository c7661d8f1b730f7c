using ActionSelectors.TagHelpers;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActionSelectors;

/// <summary>
/// Writes a button's <c>name</c> from <c>asp-button</c>. In the Development environment, rendering throws if a click on the
/// button is sure to miss its action, and the log warns if it may.
/// </summary>
[HtmlTargetElement("button", Attributes = AttributeName)]
[HtmlTargetElement("input", Attributes = AttributeName, TagStructure = TagStructure.WithoutEndTag)]
public sealed class ButtonTagHelper : TagHelper
{
    private const string AttributeName = "asp-button";

    /// <summary>The order among the element's tag helpers: last, when the others have written its attributes.</summary>
    public override int Order => int.MaxValue;

    /// <summary>The button's name, as <see cref="ButtonAttribute"/> or <see cref="FromButtonAttribute"/> has it.</summary>
    /// <remarks>If it is empty, nothing is written or checked.</remarks>
    [HtmlAttributeName(AttributeName)]
    public string? Name { get; set; }

    /// <summary>The view that is being rendered. Razor sets it.</summary>
    [ViewContext, HtmlAttributeNotBound]
    public ViewContext? ViewContext { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(output);
        if (string.IsNullOrEmpty(Name))
        {
            return;
        }

        output.Attributes.SetAttribute("name", Name);
        if (!ButtonCheck.IsOn(ViewContext) || output.TagName is null)
        {
            return;
        }

        var button =
            new RenderedButton(ViewContext.ExecutingFilePath ?? ViewContext.View.Path, RenderedElement.Of(context, output));
        if (OpenForm.Of(ViewContext.HttpContext) is { } form)
        {
            form.Buttons.Add(button);
        }
        else
        {
            new ButtonCheck(ViewContext).CheckWithoutTarget(button);
        }
    }
}
