using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Binding;

/// <summary>The text that a <c>[FromButton]</c> parameter is converted from.</summary>
internal static class ButtonClick
{
    public static string? Text(IClickMarker marker, ConditionSet? conditions, RequestValues request)
    {
        var buttons = conditions?.Conditions.OfType<ButtonCondition>() ?? [];
        var best = buttons.Select(button => button.Find(request)).MaxBy(click => click?.Strength);
        if (marker.Name is null)
        {
            return best?.Text(request);
        }

        // The name may be one of the action's prefixes.
        var selectedAction = marker.Name.Equals(best?.Button.Name, StringComparison.OrdinalIgnoreCase);
        var isClicked = selectedAction || new ButtonCondition([marker.Name], isPrefix: false).Find(request) is not null;
        return isClicked ? bool.TrueString : bool.FalseString;
    }
}
