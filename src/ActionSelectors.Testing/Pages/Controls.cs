using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace ActionSelectors.Testing;

/// <summary>What HTML says of a form's controls.</summary>
internal static class Controls
{
    public static IEnumerable<IElement> In(IParentNode scope) => scope.QuerySelectorAll("button, input, select, textarea");

    public static IEnumerable<IElement> Of(IHtmlFormElement form) => In(form.Owner!).Where(control => FormOf(control) == form);

    public static IHtmlFormElement? FormOf(IElement control) => control switch
    {
        _ when control.GetAttribute("form") is { } id => control.Owner!.GetElementById(id) as IHtmlFormElement,
        IHtmlInputElement input => input.Form,
        IHtmlButtonElement button => button.Form,
        IHtmlSelectElement select => select.Form,
        _ => ((IHtmlTextAreaElement)control).Form,
    };

    public static string NameOf(IElement control) => control.GetAttribute("name") ?? "";

    public static string TypeOf(IElement control) => control switch
    {
        IHtmlInputElement input => input.Type,
        IHtmlButtonElement => control.GetAttribute("type")?.ToLowerInvariant() switch
        {
            "button" => "button",
            "reset" => "reset",
            _ => "submit",
        },
        _ => control.LocalName,
    };

    public static bool IsSubmitButton(IElement control) => TypeOf(control) is "submit" or "image";

    public static bool IsField(IElement control) => TypeOf(control) is not ("submit" or "image" or "button" or "reset");

    public static bool IsDisabled(IElement control) =>
        control.HasAttribute("disabled") || control.Ancestors<IHtmlFieldSetElement>().Any(set => Disables(set, control));

    public static string CaptionOf(IElement button)
    {
        var shown = button switch
        {
            IHtmlInputElement { Type: "image" } => button.GetAttribute("alt"),
            IHtmlInputElement => button.GetAttribute("value") ?? "Submit",
            _ => button.TextContent,
        };
        return Collapse(string.IsNullOrWhiteSpace(shown) ? button.GetAttribute("aria-label") ?? "" : shown);
    }

    public static string Collapse(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    // A disabled fieldset spares what is in its first legend.
    private static bool Disables(IHtmlFieldSetElement set, IElement control)
    {
        var legend = set.Children.FirstOrDefault(child => child is IHtmlLegendElement);
        return set.HasAttribute("disabled") && legend?.Contains(control) != true;
    }
}
