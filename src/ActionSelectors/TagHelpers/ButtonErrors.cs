using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.TagHelpers;

/// <summary>The errors of <c>asp-button</c>: the view, the URL, the buttons there, and the likely cure.</summary>
internal static class ButtonErrors
{
    public static InvalidOperationException Undeclared(RenderedButton button, TrialClick click, List<EndpointInfo> all) =>
        new($"{Describe(button)} is not a button of any action. {CureOf(click, new UrlActions(all, []))}");

    public static InvalidOperationException Lost(RenderedButton button, TrialClick click, UrlActions actions)
    {
        var request = click.Values.Request;
        var buttons = actions.Buttons.Select(each => each.Describe(showValues: true)).Distinct().DefaultIfEmpty("no button");
        var there = actions.Here.Count == 0 ? "No action has that URL." : $"That URL has {string.Join(", ", buttons)}.";
        return new InvalidOperationException(
            $"{Describe(button)} is sent to {request.Method} {request.PathBase + request.Path}, where it does not reach its "
            + $"action. {there} {CureOf(click, actions)}");
    }

    private static string Describe(RenderedButton button) => $"asp-button=\"{button.Name}\" in {button.View}";

    private static string CureOf(TrialClick click, UrlActions actions)
    {
        var stray = new StrayClicks(click.Values, actions).Find();
        if (stray.Concat(NearMisses.Find(click.Values, actions, actions.Buttons)).FirstOrDefault() is { } guess)
        {
            return guess.Cure;
        }

        return actions.Here.Find(click.IsDeclaredBy) is { } action
            ? $"{action.Name} knows the button, but does not get the click. Check its [Button], HTTP method and route."
            : "Correct the name, or add it to a [Button]. The button of a fallback action needs no asp-button.";
    }
}
