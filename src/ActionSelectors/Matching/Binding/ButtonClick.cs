using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Binding;

/// <summary>The text that a <c>[FromButton]</c> parameter is converted from.</summary>
internal static class ButtonClick
{
    public static string? Text(IClickMarker marker, ConditionSet? conditions, RequestValues request)
    {
        if (marker.Name is not null)
        {
            var clicked = new ButtonCondition([marker.Name], isPrefix: false).Find(request) is not null;
            return clicked ? bool.TrueString : bool.FalseString;
        }

        var buttons = conditions?.Conditions.OfType<ButtonCondition>() ?? [];
        var best = buttons.Select(button => button.Find(request)).MaxBy(click => click?.Strength);

        return best?.Text(request);
    }
}
