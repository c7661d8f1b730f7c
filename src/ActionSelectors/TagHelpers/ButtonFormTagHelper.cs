using System.ComponentModel;
using ActionSelectors.TagHelpers;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActionSelectors;

/// <summary>
/// In the Development environment, checks the <see cref="ButtonTagHelper"/> buttons of a form against where it is sent. It
/// does so at the form's end, when its attributes and hidden fields are known, and changes no markup.
/// </summary>
[HtmlTargetElement("form")]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ButtonFormTagHelper : TagHelper
{
    private OpenForm? _form;
    private bool _isInHelperForm;

    /// <summary>The order among the form's tag helpers: last, when the others have written its action and method.</summary>
    public override int Order => int.MaxValue;

    /// <summary>The view that is being rendered. Razor sets it.</summary>
    [ViewContext, HtmlAttributeNotBound]
    public ViewContext? ViewContext
    {
        get;
        set
        {
            field = value;

            // Razor sets this before any Init, where RenderAtEndOfFormTagHelper replaces the context of an outer form.
            _isInHelperForm = value?.FormContext?.CanRenderAtEndOfForm == true;
        }
    }

    /// <inheritdoc/>
    public override void Init(TagHelperContext context)
    {
        if (ButtonCheck.IsOn(ViewContext) && OpenForm.Of(ViewContext.HttpContext) is null)
        {
            _form = new OpenForm { IsNested = _isInHelperForm };
            ViewContext.HttpContext.Features.Set(_form);
        }
    }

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
        ViewContext!.HttpContext.Features.Set<OpenForm>(null);
        if (_form.Buttons.Count == 0 || output.TagName is null)
        {
            return;
        }

        var form = new RenderedForm(RenderedElement.Of(context, output), children.GetContent());
        await new ButtonCheck(ViewContext).CheckAsync(_form, form);
    }
}
