using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ActionSelectors.TagHelpers;

/// <summary>
/// Collects the buttons of the outermost form that is being rendered. It is a feature of the request, since MVC replaces the
/// <see cref="FormContext"/> at each form inside it.
/// </summary>
internal sealed class OpenForm
{
    public List<RenderedButton> Buttons { get; } = [];

    /// <summary>Whether it is itself inside the form of <c>Html.BeginForm</c>.</summary>
    public bool IsNested { get; init; }

    public static OpenForm? Of(HttpContext page) => page.Features.Get<OpenForm>();
}
