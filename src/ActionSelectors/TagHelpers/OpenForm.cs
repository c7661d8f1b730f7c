using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ActionSelectors.TagHelpers;

/// <summary>
/// Collects the buttons of the form that is being rendered. It lives in <see cref="FormContext.FormData"/>, which partial views
/// and view components share with their page.
/// </summary>
internal sealed class OpenForm
{
    private const string Key = "ActionSelectors.OpenForm";

    private readonly FormContext _context;

    public OpenForm(ViewContext view)
    {
        _context = view.FormContext;
        _context.FormData[Key] = this;
    }

    public List<RenderedButton> Buttons { get; } = [];

    public static OpenForm? Around(ViewContext view) =>
        view.FormContext.FormData.TryGetValue(Key, out var form) ? form as OpenForm : null;

    public void Close() => _context.FormData.Remove(Key);
}
