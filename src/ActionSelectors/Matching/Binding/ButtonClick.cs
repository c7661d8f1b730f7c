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

        Click? best = null;
        foreach (var condition in conditions?.Conditions ?? [])
        {
            if (condition is ButtonCondition button && button.Find(request) is { } click
                && click.Strength > (best?.Strength ?? 0))
            {
                best = click;
            }
        }

        return best?.Text(request);
    }
}
