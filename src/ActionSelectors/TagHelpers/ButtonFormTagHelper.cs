using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using ActionSelectors.TagHelpers;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActionSelectors;

/// <summary>
/// In the Development environment, checks the <see cref="ButtonTagHelper"/> buttons of a form against where it is sent. It
/// changes no markup.
/// </summary>
[HtmlTargetElement("form")]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ButtonFormTagHelper : TagHelper
{
    private OpenForm? _form;

    // Razor creates and fills a tag helper by reflection. The trimmer keeps a static constructor wherever the type is named.
    [DynamicDependency(ButtonTagHelper.UsedByRazor, typeof(ButtonFormTagHelper))]
    static ButtonFormTagHelper()
    {
    }

    /// <summary>The order among the form's tag helpers: last, when the others have written its action and method.</summary>
    public override int Order => int.MaxValue;

    /// <summary>The view that is being rendered. Razor sets it.</summary>
    [ViewContext, HtmlAttributeNotBound]
    public ViewContext? ViewContext { get; set; }

    /// <inheritdoc/>
    public override void Init(TagHelperContext context) =>
        _form = ButtonCheck.IsOn(ViewContext) ? new OpenForm(ViewContext) : null;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(output);
        if (_form is null)
        {
            return;
        }

        // Razor renders the children once, and RenderAtEndOfFormTagHelper has usually done so by now.
        var children = output.IsContentModified ? output.Content : await output.GetChildContentAsync();
        _form.Close();
        if (_form.Buttons.Count == 0 || output.TagName is null)
        {
            return;
        }

        var form = new RenderedForm(new(context, output), children.GetContent());
        var check = new ButtonCheck(ViewContext!.HttpContext);
        foreach (var button in _form.Buttons)
        {
            await check.ThrowIfLostAsync(button, form);
        }
    }
}
